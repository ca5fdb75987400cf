//! The arithmetic of derived features, compiled once and run for every design.

/// Longer formulas are refused, which also bounds their nesting.
const MAX_LENGTH: usize = 200;

/// A feature of the node itself, or of its nearest ancestor of some class.
#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub ancestor: Option<String>,
    pub feature: String,
}

#[derive(Clone, Debug)]
pub enum Expression {
    Number(f64),
    /// An index into the formula's names.
    Name(usize),
    Unary(fn(f64) -> f64, Box<Self>),
    Binary(fn(f64, f64) -> f64, Box<[Self; 2]>),
}

impl Expression {
    /// The expression and the names in it, or what is wrong with the text.
    pub fn parse(text: &str) -> Result<(Self, Vec<Name>), String> {
        if text.len() > MAX_LENGTH {
            return Err(format!("a formula may have {MAX_LENGTH} characters"));
        }
        let mut parser = Parser { rest: text, names: Vec::new() };
        match parser.sum() {
            Some(expression) if parser.rest.trim().is_empty() => Ok((expression, parser.names)),
            _ => Err(format!("`{text}` cannot be read from character {}", text.len() - parser.rest.len() + 1)),
        }
    }

    pub fn evaluate(&self, values: &[f64]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Name(index) => values.get(*index).copied().unwrap_or(f64::NAN),
            Self::Unary(function, argument) => function(argument.evaluate(values)),
            Self::Binary(function, pair) => function(pair[0].evaluate(values), pair[1].evaluate(values)),
        }
    }
}

type Operator = (char, fn(f64, f64) -> f64);

struct Parser<'a> {
    rest: &'a str,
    names: Vec<Name>,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, symbol: char) -> Option<()> {
        self.rest = self.rest.trim_start().strip_prefix(symbol)?;
        Some(())
    }

    fn sum(&mut self) -> Option<Expression> {
        self.chain([('+', |a, b| a + b), ('-', |a, b| a - b)], Self::product)
    }

    fn product(&mut self) -> Option<Expression> {
        self.chain([('*', |a, b| a * b), ('/', |a, b| a / b)], Self::power)
    }

    fn chain(&mut self, operators: [Operator; 2], operand: fn(&mut Self) -> Option<Expression>) -> Option<Expression> {
        let mut left = operand(self)?;
        while let Some(&(_, operator)) = operators.iter().find(|(symbol, _)| self.eat(*symbol).is_some()) {
            left = Expression::Binary(operator, Box::new([left, operand(self)?]));
        }
        Some(left)
    }

    fn power(&mut self) -> Option<Expression> {
        if self.eat('-').is_some() {
            return Some(Expression::Unary(|x| -x, Box::new(self.power()?)));
        }
        let base = self.atom()?;
        match self.eat('^') {
            Some(()) => Some(Expression::Binary(f64::powf, Box::new([base, self.power()?]))),
            None => Some(base),
        }
    }

    fn atom(&mut self) -> Option<Expression> {
        if self.eat('(').is_some() {
            return self.argument(')');
        }
        let word = self.word()?;
        if word.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            return word.parse().ok().map(Expression::Number);
        }
        if self.eat('(').is_some() {
            return self.call(word);
        }
        let (ancestor, feature) = word.split_once('.').map_or((None, word), |(class, id)| (Some(class), id));
        self.names.push(Name { ancestor: ancestor.map(str::to_owned), feature: feature.to_owned() });
        Some(Expression::Name(self.names.len() - 1))
    }

    fn word(&mut self) -> Option<&'a str> {
        self.rest = self.rest.trim_start();
        let end = self.rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '.').unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(end);
        self.rest = rest;
        (!word.is_empty()).then_some(word)
    }

    fn call(&mut self, function: &str) -> Option<Expression> {
        Some(match function {
            "abs" => Expression::Unary(f64::abs, Box::new(self.argument(')')?)),
            "sqrt" => Expression::Unary(f64::sqrt, Box::new(self.argument(')')?)),
            "ln" => Expression::Unary(f64::ln, Box::new(self.argument(')')?)),
            "min" => Expression::Binary(f64::min, Box::new([self.argument(',')?, self.argument(')')?])),
            "max" => Expression::Binary(f64::max, Box::new([self.argument(',')?, self.argument(')')?])),
            _ => return None,
        })
    }

    fn argument(&mut self, end: char) -> Option<Expression> {
        let argument = self.sum()?;
        self.eat(end).map(|()| argument)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_has_the_usual_precedence() {
        let (formula, names) = Expression::parse("(boss.d - d) / 2 / max(1, t) - -2^2 * abs(0 - 1.5)").unwrap();
        assert_eq!(names[0], Name { ancestor: Some("boss".into()), feature: "d".into() });
        assert_eq!(formula.evaluate(&[10.0, 2.0, 4.0]), 7.0);
    }

    #[test]
    fn a_faulty_formula_is_refused() {
        for text in ["", "d +", "(d", "d d", "tan(d)", "min(d)", "1.2.3", &"(".repeat(10_000)] {
            assert!(Expression::parse(text).is_err(), "{text}");
        }
    }
}
