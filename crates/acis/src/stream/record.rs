//! A record's type and position.

/// Where one record is, and what it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record<'a> {
    /// What pointers call it.
    pub number: u64,
    pub kind: Kind,
    /// The class within the kind: `cone` of `cone-surface`, `rgb_color` of `rgb_color-st-attrib`.
    pub class: &'a [u8],
    /// The offset of the first field.
    pub fields: usize,
}

/// The base class of a record: the last part of its type name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Body,
    Lump,
    Shell,
    Subshell,
    Wire,
    Face,
    Loop,
    Coedge,
    Edge,
    Vertex,
    Point,
    Curve,
    Surface,
    Transform,
    Attribute,
    Other,
}

impl<'a> Record<'a> {
    /// A record whose type name has the given parts: the first, the last but one, and the last.
    pub(super) fn new(number: u64, [first, parent, base]: [&'a [u8]; 3], fields: usize) -> Self {
        let kind = Kind::of(base);
        // An application may derive from a geometry class, which then still starts the fields.
        let class = if matches!(kind, Kind::Curve | Kind::Surface) { parent } else { first };
        Self { number, kind, class, fields }
    }
}

impl Kind {
    fn of(base: &[u8]) -> Self {
        match base {
            b"body" => Self::Body,
            b"lump" => Self::Lump,
            b"shell" => Self::Shell,
            b"subshell" => Self::Subshell,
            b"wire" => Self::Wire,
            b"face" => Self::Face,
            b"loop" => Self::Loop,
            b"coedge" => Self::Coedge,
            b"edge" => Self::Edge,
            b"vertex" => Self::Vertex,
            b"point" => Self::Point,
            b"curve" => Self::Curve,
            b"surface" => Self::Surface,
            b"transform" => Self::Transform,
            b"attrib" => Self::Attribute,
            _ => Self::Other,
        }
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Self::Body => "a body",
            Self::Lump => "a lump",
            Self::Shell => "a shell",
            Self::Subshell => "a subshell",
            Self::Wire => "a wire",
            Self::Face => "a face",
            Self::Loop => "a loop",
            Self::Coedge => "a coedge",
            Self::Edge => "an edge",
            Self::Vertex => "a vertex",
            Self::Point => "a point",
            Self::Curve => "a curve",
            Self::Surface => "a surface",
            Self::Transform => "a transform",
            Self::Attribute => "an attribute",
            Self::Other => "a record",
        }
    }
}
