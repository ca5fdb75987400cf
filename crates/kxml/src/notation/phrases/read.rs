//! Reads phrases by recursive descent. The grammar is in `docs/kxml.md`.

use std::borrow::Cow;

use super::AXES;
use super::words::{Word, split};
use crate::document::{Attribute, Forest, Kind, Sink, Tree};
use crate::error::Error;
use crate::limits::MAX_DEPTH;
use crate::unit::symbol_of;

pub(in crate::notation) fn read<'s>(text: &'s str, sink: &Sink<'s>) -> Result<Forest<'s>, Error> {
    let (words, comments) = split(text, &sink.cancel)?;
    let forest = Forest { comments, ..Forest::default() };
    let mut reader = PhraseReader { text, words, next: 0, comments: Vec::new(), forest };
    while reader.next < reader.words.len() {
        sink.cancel.check()?;
        reader.sentence(sink)?;
        while reader.eat(".") || reader.eat(",") {}
    }
    reader.forest.comments.splice(0..0, reader.comments);
    Ok(reader.forest)
}

struct PhraseReader<'s> {
    text: &'s str,
    words: Vec<Word<'s>>,
    next: usize,
    /// Comments passed since the last element began.
    comments: Vec<Cow<'s, str>>,
    forest: Forest<'s>,
}

impl<'s> PhraseReader<'s> {
    fn offset(&self) -> usize {
        self.words.get(self.next).map_or(self.text.trim_end().len(), |word| word.offset)
    }

    fn sees(&self, ahead: usize, keyword: &str) -> bool {
        self.words.get(self.next + ahead).is_some_and(|word| word.is(keyword))
    }

    fn sees_name(&self, ahead: usize) -> bool {
        self.words.get(self.next + ahead).is_some_and(Word::is_name)
    }

    /// An article and a class: `a` alone may be a feature's name.
    fn sees_node(&self, ahead: usize) -> bool {
        (self.sees(ahead, "a") || self.sees(ahead, "an")) && self.sees_name(ahead + 1)
    }

    fn take(&mut self) -> Option<Cow<'s, str>> {
        let word = self.words.get_mut(self.next)?;
        self.next += 1;
        self.comments.append(&mut word.comments);
        Some(word.text.clone())
    }

    fn eat(&mut self, keyword: &str) -> bool {
        self.sees(0, keyword) && self.take().is_some()
    }

    /// Takes a keyword that a comma may precede.
    fn eat_clause(&mut self, keyword: &str) -> bool {
        if self.sees(0, ",") && self.sees(1, keyword) {
            self.take();
        }
        self.eat(keyword)
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.words.get(self.next).map_or("the end".to_owned(), |word| format!("`{}`", word.text));
        Error::syntax(format!("expected {what}, found {found}"), self.text, self.offset())
    }

    fn expect(&mut self, keyword: &str) -> Result<(), Error> {
        if self.eat(keyword) { Ok(()) } else { Err(self.expected(&format!("`{keyword}`"))) }
    }

    fn name(&mut self, what: &str) -> Result<Cow<'s, str>, Error> {
        self.sees_name(0).then(|| self.take()).flatten().ok_or_else(|| self.expected(what))
    }

    /// How many words of `,`, `and` or `, and` come next.
    fn separator(&self) -> usize {
        let comma = usize::from(self.sees(0, ","));
        comma + usize::from(self.sees(comma, "and"))
    }

    /// Takes the separator before a further item of a list, if `is_item` sees one that many words ahead.
    fn eat_separator(&mut self, is_item: impl Fn(&Self, usize) -> bool) -> bool {
        let words = self.separator();
        words > 0 && is_item(self, words) && (0..words).all(|_| self.take().is_some())
    }

    fn begin(&mut self, kind: Kind) -> Tree<'s> {
        if let Some(word) = self.words.get_mut(self.next) {
            self.comments.append(&mut word.comments);
        }
        Tree { comments: std::mem::take(&mut self.comments), ..Tree::new(kind, Some(self.offset())) }
    }

    fn sentence(&mut self, sink: &Sink<'s>) -> Result<(), Error> {
        let offset = Some(self.offset());
        if self.eat("kxml") {
            self.expect("version")?;
            return sink.version(&self.name("a version")?, offset);
        }
        if self.eat("import") {
            let name = self.name("a file name")?;
            self.forest.imports.push((name, offset));
            return Ok(());
        }
        if self.eat("using") {
            let model = self.model()?;
            self.current_struct(offset).children.push(model);
            return Ok(());
        }
        let trees = if self.eat("relate") { vec![self.relation()?] } else { self.definition()? };
        if !trees.is_empty() {
            let structure = self.current_struct(offset);
            match structure.children.last_mut().filter(|last| last.kind == Kind::Model) {
                Some(model) => model.children.extend(trees),
                None => structure.children.extend(trees),
            }
        }
        Ok(())
    }

    fn current_struct(&mut self, offset: Option<usize>) -> &mut Tree<'s> {
        if self.forest.structs.is_empty() {
            self.forest.structs.push(Tree::new(Kind::Struct, offset));
        }
        let last = self.forest.structs.len() - 1;
        &mut self.forest.structs[last]
    }

    /// A `define` sentence: the features or the node that it defines. A struct is added at once.
    fn definition(&mut self) -> Result<Vec<Tree<'s>>, Error> {
        let is_next = self.eat("next");
        if !self.eat_clause("define") {
            return Err(self.expected("`define`, `using` or `relate`"));
        }
        if self.eat("measured") {
            self.expect("features")?;
            self.expect("as")?;
            self.eat(",");
            return self.features();
        }
        let in_model = self
            .forest
            .structs
            .last()
            .is_some_and(|last| last.children.last().is_some_and(|child| child.kind == Kind::Model));
        if in_model && !is_next && !self.sees(1, "structure") {
            return Ok(vec![self.node(0)?]);
        }
        let structure = self.classified(Kind::Struct)?;
        self.forest.structs.push(structure);
        Ok(Vec::new())
    }

    /// `a shaft named s001`
    fn classified(&mut self, kind: Kind) -> Result<Tree<'s>, Error> {
        let mut tree = self.begin(kind);
        if !self.eat("an") {
            self.expect("a")?;
        }
        if !(kind == Kind::Struct && self.eat("structure")) {
            tree.push("class", self.name("a class")?);
        }
        self.qualifiers(&mut tree)?;
        Ok(tree)
    }

    fn model(&mut self) -> Result<Tree<'s>, Error> {
        let mut model = self.begin(Kind::Model);
        self.expect("the")?;
        model.push("class", self.name("the model's class")?);
        self.expect("model")?;
        self.qualifiers(&mut model)?;
        Ok(model)
    }

    fn relation(&mut self) -> Result<Tree<'s>, Error> {
        let mut relation = self.begin(Kind::Relation);
        if !self.sees(0, "as") {
            relation.push("from", self.name("a node")?);
            self.expect("to")?;
            relation.push("to", self.name("a node")?);
        }
        self.expect("as")?;
        relation.push("class", self.name("the relation's class")?);
        self.qualifiers(&mut relation)?;
        Ok(relation)
    }

    fn node(&mut self, depth: usize) -> Result<Tree<'s>, Error> {
        if depth > MAX_DEPTH {
            return Err(Error::too_deep().at(self.text, self.offset()));
        }
        let mut node = self.classified(Kind::Node)?;
        if self.eat_clause("with") {
            node.children = self.features()?;
        }
        let is_bracketed = self.eat("(");
        if is_bracketed {
            self.expect("including")?;
        } else if !(depth == 0 && self.eat_clause("including")) {
            return Ok(node);
        }
        node.children.push(self.node(depth + 1)?);
        while self.eat_separator(Self::sees_node) {
            node.children.push(self.node(depth + 1)?);
        }
        if is_bracketed {
            self.expect(")")?;
        }
        Ok(node)
    }

    /// Names with nothing said of them share what is said of the next, as in `R and d equal to 8`.
    fn features(&mut self) -> Result<Vec<Tree<'s>>, Error> {
        let (mut features, mut described) = (Vec::<Tree<'s>>::new(), 0);
        loop {
            let mut feature = self.begin(Kind::Feature);
            feature.push("id", self.name("a feature's name")?);
            if self.qualifiers(&mut feature)? {
                features[described..]
                    .iter_mut()
                    .for_each(|bare| bare.attributes.extend_from_slice(&feature.attributes[1..]));
                described = features.len() + 1;
            }
            features.push(feature);
            if !self.eat_separator(|reader, ahead| reader.sees_name(ahead) && !reader.sees_node(ahead)) {
                return Ok(features);
            }
        }
    }

    /// Returns whether there were any.
    fn qualifiers(&mut self, tree: &mut Tree<'s>) -> Result<bool, Error> {
        let start = self.next;
        loop {
            if self.eat("left") {
                self.expect("open")?;
            } else if let Some((key, value)) = self.qualifier()? {
                tree.push(key, value);
            } else {
                return Ok(self.next > start);
            }
        }
    }

    fn qualifier(&mut self) -> Result<Option<Attribute<'s>>, Error> {
        let (key, value) = if self.eat("named") {
            ("id", self.any_word("a name")?)
        } else if self.eat("of") {
            self.expect("class")?;
            ("class", self.any_word("a class")?)
        } else if self.eat("equal") {
            self.expect("to")?;
            ("value", self.name("a value")?)
        } else if self.eat("in") {
            let is_quoted = self.words.get(self.next).is_some_and(|word| word.is_quoted);
            let unit = self.any_word("a unit")?;
            ("unit", symbol_of(&unit).filter(|_| !is_quoted).map_or(unit, Cow::Borrowed))
        } else if self.eat("along") {
            ("vector", self.name("a vector")?)
        } else if self.eat("on") {
            ("vector", self.axis()?.into())
        } else if self.eat("having") {
            return Ok(Some((self.name("an attribute's name")?, self.name("its value")?)));
        } else {
            return Ok(None);
        };
        Ok(Some((key.into(), value)))
    }

    /// Where only a name can stand, reserved words serve too: `named left`, `in in`.
    fn any_word(&mut self, what: &str) -> Result<Cow<'s, str>, Error> {
        let is_punctuation = [",", ".", "(", ")"].iter().any(|mark| self.sees(0, mark));
        (!is_punctuation).then(|| self.take()).flatten().ok_or_else(|| self.expected(what))
    }

    fn axis(&mut self) -> Result<&'static str, Error> {
        if !self.eat("the") {
            self.expect("a")?;
        }
        let axis = AXES.iter().find(|(name, _)| self.eat(name));
        let (_, vector) = axis.ok_or_else(|| self.expected("`horizontal`, `vertical` or `depth`"))?;
        self.eat("3d");
        self.expect("axis").map(|()| *vector)
    }
}
