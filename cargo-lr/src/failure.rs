//! The ways a command ends badly, and their exit statuses.

use std::io;
use std::process::ExitCode;

use crate::diagnostics::print_error;

pub enum Failure {
    /// A fault in the grammar or the text, which has been reported.
    Reported,
    /// Such a fault, with no place to point at.
    Fault(String),
    /// A wrong call, or a file that cannot be read or written.
    Call(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    /// Says what is left to say.
    pub fn exit(self) -> ExitCode {
        let (status, message) = match self {
            Self::Reported => (1, None),
            Self::Fault(message) => (1, Some(message)),
            Self::Call(message) => (2, Some(message)),
            // The reader, such as `head`, has seen enough.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => (0, None),
            Self::Output(error) => (2, Some(format!("cannot write the output: {error}"))),
        };
        message.inspect(|message| print_error(message));
        ExitCode::from(status)
    }
}
