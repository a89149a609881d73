//! The syntax of Java 17, as chapters 3 and 19 of the Java Language Specification lay it out.
//!
//! That grammar was written to be read, and one token of lookahead does not decide it: `a<b` may
//! begin a type or a comparison, `(a)` a cast or a lambda, and `static` four kinds of member. The
//! parser reads on at each `#[fork]`, so the rules need no factoring.
//!
//! Where the specification has several rules for one text, which only the declarations in scope tell
//! apart (§6.5), there is one here: `name` is also a package, a module or a variable, and
//! `class_type` also an interface or a type variable. A comment marks each other departure.
//!
//! The actions only check. `#[tree(ast)]` gives the tree, and `#[node]` names its variants.

use super::declarations::{
    ANNOTATION, Class, Declarator, Kind, Member, Modifiers, Parameter, Word,
};
use crate::common::mistakes::Mistakes;
use lr_grammar::{Span, grammar};

grammar! {
    // Under `lalr`, a name would also fork where no type can stand.
    #[algorithm(ielr)]
    // Nothing recurses on the text's depth, so only memory limits it.
    #[max_depth(10_000_000)]
    #[tree(ast)]
    #[derive(Default)]
    pub struct Java<'input> {
        /// The members that wait for the end of their class to be checked.
        pub unchecked_members: Vec<Member<'input>>,
        /// Each 2147483648 and 9223372036854775808L that no `-` was found for.
        pub least_integers: Vec<Span>,
        pub mistakes: Mistakes,
    }

    // §3: Lexical structure

    skip r"[ \t\x0C\r\n]+";
    skip Comment = r"//[^\r\n]*";
    #[scan(rest_of_comment)]
    skip Comment = r"/\*";

    // Java 17 knows Unicode 13.
    pattern Letter = r"[\p{L}\p{Nl}\p{Sc}\p{Pc}&&\p{Age=13.0}]";
    pattern LetterOrDigit =
        r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F&&\p{Age=13.0}]";
    #[name("a name")]
    token IdentifierChars = r"(?&Letter)(?&LetterOrDigit)*";
    #[allow(unused)]
    #[priority(1)]
    token UnusedKeyword = "const|goto|_";

    // The other contextual keywords may stand where a name may, and are listed in `identifier`.
    #[soft]
    token "exports" "module" "open" "opens" "provides" "requires" "to" "uses" "with";
    #[soft]
    #[when(|it| !it.rest.starts_with(|next: char| next.is_alphanumeric() || "_$".contains(next)))]
    token "non-sealed";
    // Where type arguments end, each `>` is a token (§3.2).
    #[soft]
    token ">>" ">>>";

    pattern Digits = r"[0-9]([0-9_]*[0-9])?";
    pattern HexDigits = r"[0-9a-fA-F]([0-9a-fA-F_]*[0-9a-fA-F])?";
    pattern DecimalNumeral = r"0|[1-9]([0-9_]*[0-9])?";
    pattern HexNumeral = r"0[xX](?&HexDigits)";
    pattern OctalNumeral = r"0[0-7_]*[0-7]";
    pattern BinaryNumeral = r"0[bB][01]([01_]*[01])?";
    #[name("a number")]
    token IntegerLiteral =
        r"((?&DecimalNumeral)|(?&HexNumeral)|(?&OctalNumeral)|(?&BinaryNumeral))[lL]?";

    pattern Exponent = r"[eE][+-]?(?&Digits)";
    pattern HexSignificand = r"(?&HexNumeral)\.?|0[xX](?&HexDigits)?\.(?&HexDigits)";
    #[name("a number")]
    token FloatingPointLiteral = r"(?x)
          ((?&Digits) \. (?&Digits)? | \. (?&Digits)) (?&Exponent)? [fFdD]?
        | (?&Digits) ((?&Exponent) [fFdD]? | [fFdD])
        | (?&HexSignificand) [pP] [+-]? (?&Digits) [fFdD]?";

    // So that `0x1.f` is an error, and not a field of `0x1`.
    #[allow(unused)]
    token MissingExponent = r"(?&HexNumeral)\.";

    // Anything may follow a backslash here, so that an action can say what is wrong with it.
    #[name("a character")]
    token CharacterLiteral = r"'([^'\\\r\n\x{10000}-\x{10FFFF}]|\\[^\r\n]|\\[0-3]?[0-7][0-7])'";
    #[name("a string")]
    token StringLiteral = r#""([^"\\\r\n]|\\[^\r\n])*""#;
    #[name("a string")]
    token TextBlock = r#""""[ \t\x0C]*[\r\n]("?"?([^"\\]|\\(?s:.)))*""""#;

    #[name("a name")]
    rule identifier -> &'input str {
        type_identifier, "permits", "record", "sealed", "var", #[fork] "yield",
    }
    #[name("a name")]
    rule type_identifier -> &'input str { IdentifierChars, "transitive" }
    rule unqualified_method_identifier { type_identifier, "permits", "record", "sealed", "var" }

    rule literal {
        #[node(Integer)] @at text:IntegerLiteral => self.check_integer(text, at),
        #[node(FloatingPoint)] @at text:FloatingPointLiteral => self.check_floating_point(text, at),
        #[node(Quoted)]
        @at text:(CharacterLiteral | StringLiteral | TextBlock) => self.check_escapes(text, at),
        #[node(True)] "true",
        #[node(False)] "false",
        #[node(Null)] "null",
    }

    // §4: Types, values and variables

    #[fork]
    rule primitive_type {
        #[node(Numeric)] annotation* numeric_type,
        #[node(Boolean)] annotation* "boolean",
    }
    rule numeric_type { integral_type, floating_point_type }
    rule integral_type { "byte", "short", "int", "long", "char" }
    rule floating_point_type { "float", "double" }

    #[name("a type")]
    #[fork]
    rule reference_type { class_type, array_type }
    #[name("a type")]
    #[fork]
    rule class_type { annotation* unann_class_type }
    rule array_type {
        #[node(PrimitiveArray)] primitive_type dims,
        #[node(ClassArray)] class_type dims,
    }
    #[fork]
    rule dims { (annotation* "[" "]")+ }

    rule type_parameter { annotation* type_identifier type_bound? }
    rule type_bound { "extends" class_type additional_bound* }
    rule additional_bound { "&" class_type }

    rule type_arguments { "<" list<type_argument> ">" }
    rule type_argument { reference_type, wildcard }
    rule wildcard { annotation* "?" wildcard_bounds? }
    rule wildcard_bounds {
        #[node(UpperBound)] "extends" reference_type,
        #[node(LowerBound)] "super" reference_type,
    }

    // §6: Names

    #[name("a name")]
    rule name { #[fork(ambiguous)] identifier, #[node(QualifiedName)] name "." identifier }
    #[name("a name")]
    #[fork(ambiguous)]
    rule type_name { type_identifier, #[node(QualifiedTypeName)] name "." type_identifier }

    // §7: Packages and modules

    pub rule compilation_unit { ordinary_compilation_unit, modular_compilation_unit }
    rule ordinary_compilation_unit {
        package_declaration? import_declaration* top_level_class_or_interface_declaration*
    }
    rule modular_compilation_unit { import_declaration* module_declaration }

    rule package_declaration { package_modifier* "package" name ";" }
    #[fork]
    rule package_modifier { annotation }

    // An imported type has a package (§7.5), and javac allows a stray `;` among the imports.
    rule import_declaration {
        #[node(Import)] "import" "static"? name "." (identifier | "*") ";",
        #[node(ImportAfterSemicolon)] ";" import_declaration,
    }

    #[name("a class or interface")]
    rule top_level_class_or_interface_declaration {
        class_declaration,
        interface_declaration,
        #[node(Empty)] #[fork] ";",
    }

    rule module_declaration { annotation* "open"? "module" name "{" module_directive* "}" }
    rule module_directive {
        #[node(Requires)] "requires" modifiers<requires_modifier> name ";",
        #[node(Exports)] "exports" name ("to" list<name>)? ";",
        #[node(Opens)] "opens" name ("to" list<name>)? ";",
        #[node(Uses)] "uses" type_name ";",
        #[node(Provides)] "provides" type_name "with" list<type_name> ";",
    }
    rule requires_modifier -> &'input str { "transitive", "static" }

    // §8: Classes

    rule class_declaration -> Modifiers<'input> {
        normal_class_declaration,
        enum_declaration,
        record_declaration,
    }

    rule normal_class_declaration -> Modifiers<'input> {
        @at modifiers:modifiers<class_modifier> "class" name:type_identifier type_parameters?
            class_extends? class_implements? permits:permits? class_body => {
            self.check_permits(&modifiers, permits);
            self.check_members(Class::Named(name), at);
            modifiers
        }
    }
    #[fork]
    rule class_modifier -> &'input str {
        annotation => ANNOTATION,
        #[node(Keyword)] ("public" | "protected" | "private" | "abstract" | "static" | "final"
            | "sealed" | "non-sealed" | "strictfp"),
    }
    rule type_parameters { "<" list<type_parameter> ">" }
    rule class_extends { "extends" class_type }
    rule class_implements { "implements" list<class_type> }
    rule permits -> Span { @at "permits" list<type_name> => at }

    rule class_body { "{" class_body_declaration* "}" }
    #[name("a member")]
    rule class_body_declaration {
        class_member_declaration,
        instance_initializer,
        static_initializer,
        constructor_declaration,
    }
    rule class_member_declaration {
        field_declaration,
        method_declaration,
        class_declaration,
        interface_declaration,
        #[node(Empty)] ";",
    }

    rule field_declaration {
        modifiers:modifiers<field_modifier> unann_type fields:list<variable_declarator> ";" =>
            self.note_fields(&modifiers, &fields),
    }
    #[fork]
    rule field_modifier -> &'input str {
        annotation => ANNOTATION,
        #[node(Keyword)] ("public" | "protected" | "private" | "static" | "final" | "transient"
            | "volatile"),
    }
    rule variable_declarator -> Declarator<'input> {
        variable_declarator_id,
        #[node(Initialized)] @span id:variable_declarator_id "=" variable_initializer =>
            Declarator { has_initializer: true, span, ..id },
    }
    rule variable_declarator_id -> Declarator<'input> {
        @span name:spanned<identifier> dims:dims? =>
            Declarator { name, has_dims: dims.is_some(), has_initializer: false, span },
    }
    rule variable_initializer { expression, array_initializer }

    #[name("a type")]
    #[fork]
    rule unann_type { unann_primitive_type, unann_reference_type }
    #[fork]
    rule unann_primitive_type { numeric_type, "boolean" }
    #[fork]
    rule unann_reference_type { unann_class_type, unann_array_type }
    // As in javac, a `<` after `instanceof T` begins type arguments, and is no comparison.
    rule unann_class_type { #[prefer_shift] type_name, compound_class_type }
    // The specification leaves open where a package ends and a class begins. Here the leading names
    // are one `name`, up to the first that has type arguments or an annotation.
    rule compound_class_type {
        #[node(GenericType)] type_name type_arguments,
        #[node(AnnotatedType)] #[prefer_shift] name "." annotation+ type_identifier type_arguments?,
        #[node(NestedType)] #[prefer_shift]
        compound_class_type "." annotation* type_identifier type_arguments?,
    }
    rule unann_array_type {
        #[node(PrimitiveArray)] unann_primitive_type dims,
        #[node(ClassArray)] unann_class_type dims,
    }

    rule method_declaration { modifiers<method_modifier> header:method_header method_body }
    #[fork]
    rule method_modifier -> &'input str {
        annotation => ANNOTATION,
        #[node(Keyword)] ("public" | "protected" | "private" | "abstract" | "static" | "final"
            | "synchronized" | "native" | "strictfp"),
    }
    rule method_header {
        (type_parameters annotation*)? is_void:result declarator:method_declarator throws? => {
            if let Some(dims) = declarator {
                self.mistakes.note_if(is_void, dims, "there is no array of `void`");
            }
        }
    }
    rule result -> bool { #[fork] unann_type => false, #[node(Void)] "void" => true }
    // Its value is the span of the `[]` after the parameters.
    rule method_declarator -> Option<Span> {
        name:identifier parameters dims:spanned<dims>? => dims.map(|((), at)| at),
    }
    // The specification's rule asks for the comma even after a lone receiver, and its examples do not.
    rule parameters {
        #[node(PlainParameters)] "(" formal_parameter_list? ")",
        #[node(ReceiverParameters)] "(" receiver_parameter ("," formal_parameter_list)? ")",
    }
    rule receiver_parameter { annotation* unann_type (identifier ".")? "this" }
    rule formal_parameter_list { all:list<formal_parameter> => self.check_parameters(&all) }
    rule formal_parameter -> Parameter {
        #[node(PlainParameter)]
        @span modifiers<variable_modifier> unann_type variable_declarator_id =>
            Parameter { is_var: false, has_variable_arity: false, span },
        variable_arity_parameter,
    }
    rule variable_arity_parameter -> Parameter {
        @span modifiers<variable_modifier> unann_type annotation* "..." identifier =>
            Parameter { is_var: false, has_variable_arity: true, span },
    }
    #[fork]
    rule variable_modifier -> &'input str { annotation => ANNOTATION, #[node(Keyword)] "final" }
    rule throws { "throws" list<class_type> }
    rule method_body { block, #[node(Empty)] ";" }

    rule instance_initializer {
        #[node(Initializer)] @at block => self.note_member(Kind::Initializer, ("", at)),
    }
    rule static_initializer { "static" block }

    rule constructor_declaration {
        modifiers<constructor_modifier> name:constructor_declarator throws? constructor_body =>
            self.note_member(Kind::Constructor, name),
    }
    #[fork]
    rule constructor_modifier -> &'input str {
        annotation => ANNOTATION,
        #[node(Keyword)] ("public" | "protected" | "private"),
    }
    rule constructor_declarator -> Word<'input> {
        type_parameters? name:spanned<type_identifier> parameters => name,
    }
    rule constructor_body { "{" explicit_constructor_invocation? block_statement* "}" }
    rule explicit_constructor_invocation {
        #[node(ThisCall)] type_arguments? "this" arguments ";",
        #[node(SuperCall)] type_arguments? "super" arguments ";",
        #[node(OuterSuperCall)] name "." type_arguments? "super" arguments ";",
        #[node(OuterSuperCall)] primary "." type_arguments? "super" arguments ";",
    }

    rule enum_declaration -> Modifiers<'input> {
        @at modifiers:modifiers<class_modifier> "enum" name:type_identifier class_implements?
            enum_body => {
            self.check_members(Class::Named(name), at);
            modifiers
        }
    }
    rule enum_body { "{" list<enum_constant>? ","? enum_body_declarations? "}" }
    rule enum_constant {
        @at annotation* name:identifier arguments? class_body? =>
            self.check_members(Class::Anonymous, at),
    }
    rule enum_body_declarations { ";" class_body_declaration* }

    rule record_declaration -> Modifiers<'input> {
        @at modifiers:modifiers<class_modifier> "record" name:type_identifier type_parameters?
            record_header class_implements? record_body => {
            self.check_members(Class::Record(name), at);
            modifiers
        }
    }
    rule record_header {
        "(" all:separated<record_component, ","> ")" => self.check_parameters(&all),
    }
    rule record_component -> Parameter {
        @span annotation* unann_type dots:(annotation* "...")? name:identifier =>
            Parameter { is_var: false, has_variable_arity: dots.is_some(), span },
    }
    rule record_body { "{" record_body_declaration* "}" }
    #[name("a member")]
    rule record_body_declaration { class_body_declaration, compact_constructor_declaration }
    rule compact_constructor_declaration {
        modifiers<constructor_modifier> name:spanned<type_identifier> constructor_body =>
            self.note_member(Kind::Constructor, name),
    }

    // §9: Interfaces

    rule interface_declaration -> Modifiers<'input> {
        normal_interface_declaration,
        annotation_interface_declaration,
    }

    rule normal_interface_declaration -> Modifiers<'input> {
        modifiers:modifiers<interface_modifier> "interface" name:type_identifier
            type_parameters? interface_extends? permits:permits? interface_body => {
            self.check_permits(&modifiers, permits);
            modifiers
        }
    }
    #[fork]
    rule interface_modifier -> &'input str {
        annotation => ANNOTATION,
        #[node(Keyword)] ("public" | "protected" | "private" | "abstract" | "static" | "sealed"
            | "non-sealed" | "strictfp"),
    }
    rule interface_extends { "extends" list<class_type> }

    rule interface_body { "{" interface_member_declaration* "}" }
    #[name("a member")]
    rule interface_member_declaration {
        constant_declaration,
        interface_method_declaration,
        class_declaration,
        interface_declaration,
        #[node(Empty)] ";",
    }
    rule constant_declaration {
        modifiers<constant_modifier> unann_type constants:list<variable_declarator> ";" =>
            self.check_constants(&constants),
    }
    #[fork]
    rule constant_modifier -> &'input str {
        annotation => ANNOTATION,
        #[node(Keyword)] ("public" | "static" | "final"),
    }
    rule interface_method_declaration {
        modifiers<interface_method_modifier> header:method_header method_body
    }
    #[fork]
    rule interface_method_modifier -> &'input str {
        annotation => ANNOTATION,
        #[node(Keyword)] ("public" | "private" | "abstract" | "default" | "static" | "strictfp"),
    }

    rule annotation_interface_declaration -> Modifiers<'input> {
        modifiers:modifiers<interface_modifier> "@" "interface" name:type_identifier
            annotation_interface_body => modifiers,
    }
    rule annotation_interface_body { "{" annotation_interface_member_declaration* "}" }
    #[name("a member")]
    rule annotation_interface_member_declaration {
        annotation_interface_element_declaration,
        constant_declaration,
        class_declaration,
        interface_declaration,
        #[node(Empty)] ";",
    }
    rule annotation_interface_element_declaration {
        modifiers<annotation_interface_element_modifier> unann_type name:identifier
            "(" ")" dims? default_value? ";"
    }
    #[fork]
    rule annotation_interface_element_modifier -> &'input str {
        annotation => ANNOTATION,
        #[node(Keyword)] ("public" | "abstract"),
    }
    rule default_value { "default" element_value }

    rule annotation { normal_annotation, marker_annotation, single_element_annotation }
    rule normal_annotation { "@" type_name "(" list<element_value_pair>? ")" }
    rule element_value_pair { identifier "=" element_value }
    #[name("a value")]
    rule element_value { conditional_expression, element_value_array_initializer, annotation }
    rule element_value_array_initializer { "{" list<element_value>? ","? "}" }
    rule marker_annotation { "@" type_name }
    rule single_element_annotation { "@" type_name "(" element_value ")" }

    // §10: Arrays

    rule array_initializer { "{" list<variable_initializer>? ","? "}" }

    // §14: Blocks, statements and patterns

    rule block { "{" block_statement* "}" }
    #[name("a statement")]
    rule block_statement {
        local_class_or_interface_declaration,
        #[node(LocalVariables)] local_variable_declaration ";",
        statement,
    }
    rule local_class_or_interface_declaration {
        modifiers:(class_declaration | normal_interface_declaration) =>
            self.check_local_class(&modifiers),
    }
    rule local_variable_declaration {
        modifiers<variable_modifier> is_var:local_variable_type variables:list<variable_declarator> =>
            self.check_variables(is_var, &variables),
    }
    rule local_variable_type -> bool { unann_type => false, #[node(Var)] "var" => true }
    // A `local_variable_declaration` where the prose allows only one variable.
    rule single_variable -> bool {
        modifiers<variable_modifier> is_var:local_variable_type id:variable_declarator_id => {
            self.check_variables(is_var, &[id]);
            is_var
        }
    }

    #[name("a statement")]
    rule statement {
        statement_without_trailing_substatement,
        labeled_statement<statement>,
        if_then_statement,
        if_then_else_statement<statement>,
        while_statement<statement>,
        for_statement<statement>,
    }
    #[name("a statement")]
    rule statement_no_short_if {
        statement_without_trailing_substatement,
        labeled_statement<statement_no_short_if>,
        if_then_else_statement<statement_no_short_if>,
        while_statement<statement_no_short_if>,
        for_statement<statement_no_short_if>,
    }
    rule statement_without_trailing_substatement {
        block,
        #[node(Empty)] ";",
        expression_statement,
        assert_statement,
        switch_statement,
        do_statement,
        break_statement,
        continue_statement,
        return_statement,
        synchronized_statement,
        throw_statement,
        try_statement,
        yield_statement,
    }

    rule labeled_statement<Statement> { identifier ":" Statement }
    rule expression_statement { statement_expression ";" }
    rule statement_expression {
        assignment,
        pre_increment_expression,
        pre_decrement_expression,
        post_increment_expression,
        post_decrement_expression,
        method_invocation,
        class_instance_creation_expression,
    }
    rule if_then_statement { "if" "(" expression ")" statement }
    rule if_then_else_statement<Statement> {
        "if" "(" expression ")" statement_no_short_if "else" Statement
    }
    rule assert_statement { "assert" expression (":" expression)? ";" }

    // In a statement, the expression after `->` is a `statement_expression` (§14.11.2).
    rule switch_statement { "switch" "(" expression ")" switch_block<statement_expression> }
    rule switch_block<Expression> {
        #[node(Rules)] "{" switch_rule<Expression>+ "}",
        #[node(Groups)] "{" switch_block_statement_group* (switch_label ":")* "}",
    }
    rule switch_rule<Expression> { switch_label "->" (Expression ";" | block | throw_statement) }
    rule switch_block_statement_group { (switch_label ":")+ block_statement+ }
    rule switch_label { #[node(Case)] "case" list<case_constant>, #[node(DefaultLabel)] "default" }
    #[name("an expression")]
    rule case_constant { conditional_expression }

    rule while_statement<Statement> { "while" "(" expression ")" Statement }
    rule do_statement { "do" statement "while" "(" expression ")" ";" }
    rule for_statement<Statement> {
        basic_for_statement<Statement>,
        enhanced_for_statement<Statement>,
    }
    rule basic_for_statement<Statement> {
        "for" "(" for_init? ";" expression? ";" for_update? ")" Statement
    }
    rule for_init { list<statement_expression>, local_variable_declaration }
    rule for_update { list<statement_expression> }
    rule enhanced_for_statement<Statement> {
        "for" "(" single_variable ":" expression ")" Statement,
    }

    rule break_statement { "break" identifier? ";" }
    rule yield_statement { "yield" expression ";" }
    rule continue_statement { "continue" identifier? ";" }
    rule return_statement { "return" expression? ";" }
    rule throw_statement { "throw" expression ";" }
    rule synchronized_statement { "synchronized" "(" expression ")" block }

    rule try_statement {
        #[node(TryCatch)] "try" block catch_clause+,
        #[node(TryFinally)] "try" block catch_clause* finally,
        try_with_resources_statement,
    }
    rule catch_clause { "catch" "(" catch_formal_parameter ")" block }
    rule catch_formal_parameter { modifiers<variable_modifier> catch_type variable_declarator_id }
    rule catch_type { unann_class_type ("|" class_type)* }
    rule finally { "finally" block }
    rule try_with_resources_statement { "try" resource_specification block catch_clause* finally? }
    rule resource_specification { "(" separated1<resource, ";"> ";"? ")" }
    rule resource { #[node(DeclaredResource)] single_variable "=" expression, variable_access }
    // javac takes `this` for a variable.
    rule variable_access { name, field_access, #[node(This)] (name ".")? "this" }

    // One variable, with no `var`, brackets or value (§14.30.1).
    rule pattern { modifiers<variable_modifier> unann_type identifier }

    // §15: Expressions

    rule primary { primary_no_new_array, array_creation_expression }
    rule primary_no_new_array {
        literal,
        class_literal,
        #[node(This)] "this",
        #[node(This)] name "." "this",
        #[node(Parenthesized)] "(" expression ")",
        class_instance_creation_expression,
        field_access,
        array_access,
        method_invocation,
        method_reference,
    }
    rule class_literal {
        #[node(TypeClass)] (name | numeric_type | "boolean") ("[" "]")* "." "class",
        #[node(VoidClass)] "void" "." "class",
    }

    // After a `.`, the class is named by one identifier (§15.9.1).
    rule class_instance_creation_expression {
        unqualified_class_instance_creation_expression<class_to_instantiate>,
        #[node(QualifiedCreation)]
        (name | primary) "." unqualified_class_instance_creation_expression<inner_class>,
    }
    rule unqualified_class_instance_creation_expression<Class> {
        "new" type_arguments? Class arguments anonymous_class_body?
    }
    // javac allows type arguments on an outer class too, as in any `class_type`.
    rule class_to_instantiate {
        class_type,
        #[node(Diamond)] separated1<(annotation* identifier), "."> "<" ">",
    }
    rule inner_class { annotation* identifier (type_arguments | "<" ">")? }
    rule anonymous_class_body {
        #[node(AnonymousClass)] @at class_body => self.check_members(Class::Anonymous, at),
    }
    rule arguments { "(" list<expression>? ")" }

    rule field_access {
        #[node(Field)] primary "." identifier,
        #[node(SuperField)] "super" "." identifier,
        #[node(SuperField)] name "." "super" "." identifier,
    }
    rule array_access {
        #[node(Index)] name "[" expression "]",
        #[node(Index)] primary_no_new_array "[" expression "]",
        // javac has always allowed this, and later editions of the specification do.
        #[node(Index)] array_creation_with_initializer "[" expression "]",
    }
    rule method_invocation {
        #[node(Call)] unqualified_method_identifier arguments,
        #[node(Call)] name "." type_arguments? identifier arguments,
        #[node(Call)] primary "." type_arguments? identifier arguments,
        #[node(SuperMethodCall)] "super" "." type_arguments? identifier arguments,
        #[node(SuperMethodCall)] name "." "super" "." type_arguments? identifier arguments,
    }
    rule method_reference {
        #[node(Reference)] name "::" type_arguments? identifier,
        #[node(Reference)] primary "::" type_arguments? identifier,
        #[node(Reference)] reference_type "::" type_arguments? identifier,
        #[node(SuperReference)] "super" "::" type_arguments? identifier,
        #[node(SuperReference)] name "." "super" "::" type_arguments? identifier,
        #[node(NewReference)] class_type "::" type_arguments? "new",
        #[node(NewReference)] array_type "::" "new",
    }

    rule array_creation_expression {
        #[node(SizedArray)] "new" (primitive_type | class_type) dim_expr+ dims?,
        array_creation_with_initializer,
    }
    rule array_creation_with_initializer {
        "new" (primitive_type | class_type) dims array_initializer
    }
    rule dim_expr { annotation* "[" expression "]" }

    #[name("an expression")]
    rule expression { lambda_expression, assignment_expression }

    rule lambda_expression { lambda_parameters "->" lambda_body }
    rule lambda_parameters {
        #[node(ParenthesizedParameters)] "(" lambda_parameter_list? ")",
        identifier,
    }
    rule lambda_parameter_list {
        all:list<lambda_parameter> => self.check_parameters(&all),
        list<identifier>,
    }
    rule lambda_parameter -> Parameter {
        @span is_var:single_variable => Parameter { is_var, has_variable_arity: false, span },
        variable_arity_parameter,
    }
    rule lambda_body { expression, block }

    rule assignment_expression { conditional_expression, assignment }
    rule assignment { left_hand_side assignment_operator expression }
    // A variable in parentheses is still a variable (§15.8.5).
    rule left_hand_side {
        name,
        field_access,
        array_access,
        #[node(Parenthesized)] "(" expression ")",
    }
    #[name("an operator")]
    rule assignment_operator {
        "=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", ">>>=", "&=", "^=", "|=",
    }

    // In `(T) x -> a + b`, each of these could also end after `a`, and leave `+ b` to the cast. A
    // lambda's body reaches as far as it can.
    rule conditional_expression {
        #[prefer_shift] conditional_or_expression,
        #[node(Conditional)] conditional_or_expression "?" expression ":" conditional_expression,
        #[node(Conditional)] conditional_or_expression "?" expression ":" lambda_expression,
    }
    rule conditional_or_expression {
        #[prefer_shift] conditional_and_expression,
        #[node(Binary)] #[prefer_shift] conditional_or_expression "||" conditional_and_expression,
    }
    rule conditional_and_expression {
        #[prefer_shift] inclusive_or_expression,
        #[node(Binary)] #[prefer_shift] conditional_and_expression "&&" inclusive_or_expression,
    }
    rule inclusive_or_expression {
        #[prefer_shift] exclusive_or_expression,
        #[node(Binary)] #[prefer_shift] inclusive_or_expression "|" exclusive_or_expression,
    }
    rule exclusive_or_expression {
        #[prefer_shift] and_expression,
        #[node(Binary)] #[prefer_shift] exclusive_or_expression "^" and_expression,
    }
    rule and_expression {
        #[prefer_shift] equality_expression,
        #[node(Binary)] #[prefer_shift] and_expression "&" equality_expression,
    }
    rule equality_expression {
        #[prefer_shift] relational_expression,
        #[node(Binary)] #[prefer_shift] equality_expression ("==" | "!=") relational_expression,
    }
    rule relational_expression {
        #[prefer_shift] shift_expression,
        #[node(Binary)] #[prefer_shift]
        relational_expression ("<" | ">" | "<=" | ">=") shift_expression,
        instanceof_expression,
    }
    rule instanceof_expression {
        #[node(TypeTest)] relational_expression "instanceof" reference_type,
        #[node(PatternTest)] relational_expression "instanceof" pattern,
    }
    rule shift_expression {
        #[prefer_shift] additive_expression,
        #[node(Binary)] #[prefer_shift] shift_expression ("<<" | ">>" | ">>>") additive_expression,
    }
    rule additive_expression {
        #[prefer_shift] multiplicative_expression,
        #[node(Binary)] #[prefer_shift] additive_expression ("+" | "-") multiplicative_expression,
    }
    rule multiplicative_expression {
        unary_expression,
        #[node(Binary)] multiplicative_expression ("*" | "/" | "%") unary_expression,
    }

    #[name("an expression")]
    rule unary_expression {
        pre_increment_expression,
        pre_decrement_expression,
        #[node(Unary)] "+" unary_expression,
        #[node(Unary)] "-" ((), operand):spanned<unary_expression> => self.negate(operand),
        unary_expression_not_plus_minus,
    }
    rule pre_increment_expression { "++" unary_expression }
    rule pre_decrement_expression { "--" unary_expression }
    rule unary_expression_not_plus_minus {
        postfix_expression,
        #[node(Unary)] "~" unary_expression,
        #[node(Unary)] "!" unary_expression,
        cast_expression,
        switch_expression,
    }
    rule postfix_expression { primary, name, post_increment_expression, post_decrement_expression }
    rule post_increment_expression { postfix_expression "++" }
    rule post_decrement_expression { postfix_expression "--" }
    rule cast_expression {
        #[node(Cast)] "(" primitive_type ")" unary_expression,
        #[node(Cast)] "(" reference_type additional_bound* ")" unary_expression_not_plus_minus,
        #[node(Cast)] "(" reference_type additional_bound* ")" lambda_expression,
    }
    rule switch_expression { "switch" "(" expression ")" switch_block<expression> }

    // Shorthands

    #[inline]
    rule list<Item> -> Vec<Item> { items:separated1<Item, ","> }

    #[inline]
    rule modifiers<Modifier> -> Modifiers<'input> {
        words:spanned<Modifier>* => self.modifiers(words),
    }
}

fn rest_of_comment(_opener: &str, rest: &str) -> Option<usize> {
    // A comment has far fewer slashes than stars.
    rest.match_indices('/').map(|(at, _)| at + 1).find(|&end| rest[..end].ends_with("*/"))
}
