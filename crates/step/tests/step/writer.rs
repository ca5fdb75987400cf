//! Writes small STEP files. An instance is known by its reference, such as `#17`.

use std::collections::HashMap;

const HEADER: &str = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\n";

pub type Xyz = [f64; 3];

pub const X: Xyz = [1.0, 0.0, 0.0];
pub const Y: Xyz = [0.0, 1.0, 0.0];
pub const Z: Xyz = [0.0, 0.0, 1.0];
pub const ORIGIN: Xyz = [0.0; 3];

/// The corners of each side of a box, anticlockwise from outside. Bit 0 of a corner is x, bit 1 y and bit 2 z.
pub const SIDES: [[usize; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

pub fn corners(low: f64, high: f64) -> [Xyz; 8] {
    std::array::from_fn(|corner| [0, 1, 2].map(|bit| if corner >> bit & 1 == 1 { high } else { low }))
}

pub fn minus(a: Xyz, b: Xyz) -> Xyz {
    [0, 1, 2].map(|axis| a[axis] - b[axis])
}

pub fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

#[derive(Clone)]
pub struct Product {
    pub definition: String,
    pub shape: String,
    pub origin: String,
}

pub struct Writer {
    records: Vec<String>,
    /// The context of the representations that are written next.
    pub context: String,
    vertices: HashMap<String, String>,
}

impl Writer {
    /// In millimetres and radians.
    pub fn new() -> Self {
        let mut writer = Self { records: Vec::new(), context: String::new(), vertices: HashMap::new() };
        writer.units(1.0, 1.0);
        writer
    }

    pub fn add(&mut self, record: impl Into<String>) -> String {
        self.records.push(record.into());
        format!("#{}", self.records.len())
    }

    pub fn text(&self) -> String {
        let data: String = self.records.iter().zip(1..).map(|(record, id)| format!("#{id}={record};\n")).collect();
        format!("{HEADER}DATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n")
    }

    /// Starts a context whose units are so many millimetres and radians.
    pub fn units(&mut self, length: f64, angle: f64) {
        let mut unit = |kind: &str, base: &str, size: f64| {
            let base = self.add(format!("({kind}_UNIT()NAMED_UNIT(*)SI_UNIT({base}))"));
            if size == 1.0 {
                return base;
            }
            let measure = self.add(format!("{kind}_MEASURE_WITH_UNIT({kind}_MEASURE({size:?}),{base})"));
            self.add(format!("(CONVERSION_BASED_UNIT('other',{measure}){kind}_UNIT()NAMED_UNIT(*))"))
        };
        let units = [unit("LENGTH", ".MILLI.,.METRE.", length), unit("PLANE_ANGLE", "$,.RADIAN.", angle)].join(",");
        self.context = self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({units}))REPRESENTATION_CONTEXT('',''))"
        ));
    }

    pub fn point(&mut self, [x, y, z]: Xyz) -> String {
        self.add(format!("CARTESIAN_POINT('',({x:?},{y:?},{z:?}))"))
    }

    pub fn points(&mut self, points: &[Xyz]) -> String {
        points.iter().map(|&point| self.point(point)).collect::<Vec<_>>().join(",")
    }

    pub fn direction(&mut self, [x, y, z]: Xyz) -> String {
        self.add(format!("DIRECTION('',({x:?},{y:?},{z:?}))"))
    }

    pub fn frame(&mut self, origin: Xyz, z: Xyz, x: Xyz) -> String {
        let (origin, z, x) = (self.point(origin), self.direction(z), self.direction(x));
        self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{z},{x})"))
    }

    /// An entity that has a frame and then some numbers.
    pub fn framed(&mut self, entity: &str, origin: Xyz, z: Xyz, numbers: &str) -> String {
        let frame = self.frame(origin, z, X);
        self.add(format!("{entity}('',{frame}{}{numbers})", if numbers.is_empty() { "" } else { "," }))
    }

    /// The line that is at `from` at parameter 0 and at `to` at 1.
    pub fn line(&mut self, from: Xyz, to: Xyz) -> String {
        let [x, y, z] = minus(to, from);
        let (origin, direction) = (self.point(from), self.direction([x, y, z]));
        let vector = self.add(format!("VECTOR('',{direction},{:?})", x.hypot(y).hypot(z)));
        self.add(format!("LINE('',{origin},{vector})"))
    }

    pub fn trimmed(&mut self, curve: &str, from: f64, to: f64, is_forward: bool) -> String {
        let sense = flag(is_forward);
        self.add(format!(
            "TRIMMED_CURVE('',{curve},(PARAMETER_VALUE({from:?})),(PARAMETER_VALUE({to:?})),{sense},.PARAMETER.)"
        ))
    }

    pub fn vertex(&mut self, at: Xyz) -> String {
        let key = format!("{at:?}");
        if !self.vertices.contains_key(&key) {
            let point = self.point(at);
            let vertex = self.add(format!("VERTEX_POINT('',{point})"));
            self.vertices.insert(key.clone(), vertex);
        }
        self.vertices[&key].clone()
    }

    pub fn edge(&mut self, curve: &str, from: Xyz, to: Xyz) -> String {
        let (from, to) = (self.vertex(from), self.vertex(to));
        self.add(format!("EDGE_CURVE('',{from},{to},{curve},.T.)"))
    }

    pub fn straight(&mut self, from: Xyz, to: Xyz) -> String {
        let line = self.line(from, to);
        self.edge(&line, from, to)
    }

    /// A whole circle about the z axis.
    pub fn ring(&mut self, radius: f64, height: f64) -> String {
        let circle = self.framed("CIRCLE", [0.0, 0.0, height], Z, &format!("{radius:?}"));
        self.edge(&circle, [radius, 0.0, height], [radius, 0.0, height])
    }

    pub fn bound(&mut self, edges: &[(&str, bool)]) -> String {
        let oriented =
            |&(edge, is_forward): &(&str, bool)| self.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", flag(is_forward)));
        let edges = edges.iter().map(oriented).collect::<Vec<_>>().join(",");
        let path = self.add(format!("EDGE_LOOP('',({edges}))"));
        self.add(format!("FACE_BOUND('',{path},.T.)"))
    }

    pub fn face(&mut self, surface: &str, bounds: &[String], same_sense: bool) -> String {
        self.add(format!("ADVANCED_FACE('',({}),{surface},{})", bounds.join(","), flag(same_sense)))
    }

    /// The flat face inside a ring, facing up or down.
    pub fn disc(&mut self, ring: &str, height: f64, faces_up: bool) -> String {
        let (plane, bound) = (self.framed("PLANE", [0.0, 0.0, height], Z, ""), self.bound(&[(ring, faces_up)]));
        self.face(&plane, &[bound], faces_up)
    }

    /// The faces of the cube between two corners on the diagonal.
    pub fn cube_faces(&mut self, low: f64, high: f64) -> Vec<String> {
        let (corners, mut edges) = (corners(low, high), HashMap::new());
        let mut faces = Vec::new();
        for (side, normal) in SIDES.into_iter().zip([Z, Z, Y, Y, X, X]) {
            let links = [0, 1, 2, 3].map(|at| {
                let (a, b) = (side[at], side[(at + 1) % 4]);
                let edge = edges.entry((a.min(b), a.max(b)));
                (edge.or_insert_with(|| self.straight(corners[a.min(b)], corners[a.max(b)])).clone(), a < b)
            });
            let bound = self.bound(&links.each_ref().map(|(edge, is_forward)| (edge.as_str(), *is_forward)));
            let plane = self.framed("PLANE", corners[side[0]], normal, "");
            faces.push(self.face(&plane, &[bound], faces.len() % 2 == 1));
        }
        faces
    }

    pub fn shell(&mut self, faces: &[String]) -> String {
        self.add(format!("CLOSED_SHELL('',({}))", faces.join(",")))
    }

    pub fn solid(&mut self, faces: &[String]) -> String {
        let shell = self.shell(faces);
        self.add(format!("MANIFOLD_SOLID_BREP('',{shell})"))
    }

    /// A cube of side 2 about the origin.
    pub fn cube(&mut self) -> String {
        let faces = self.cube_faces(-1.0, 1.0);
        self.solid(&faces)
    }

    pub fn representation(&mut self, items: &[&str]) -> String {
        self.add(format!("SHAPE_REPRESENTATION('',({}),{})", items.join(","), self.context))
    }

    pub fn product(&mut self, name: &str, items: &[&str]) -> Product {
        let origin = self.frame(ORIGIN, Z, X);
        let shape = self.representation(&[&[origin.as_str()], items].concat());
        let product = self.add(format!("PRODUCT('id','{name}','',())"));
        let version = self.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        let definition = self.add(format!("PRODUCT_DEFINITION('design','',{version},$)"));
        self.define_shape(&definition, &shape);
        Product { definition, shape, origin }
    }

    pub fn cube_product(&mut self, name: &str) -> Product {
        let cube = self.cube();
        self.product(name, &[&cube])
    }

    pub fn define_shape(&mut self, definition: &str, shape: &str) {
        let property = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
        self.add(format!("SHAPE_DEFINITION_REPRESENTATION({property},{shape})"));
    }

    pub fn usage(&mut self, assembly: &Product, part: &Product) -> String {
        self.add(format!("NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{},{},$)", assembly.definition, part.definition))
    }

    /// Places a part with the given order of shapes and of frames, each by convention the part's first.
    pub fn relate(&mut self, usage: &str, shapes: [&str; 2], frames: [&str; 2]) {
        let transformation = self.add(format!("ITEM_DEFINED_TRANSFORMATION('','',{})", frames.join(",")));
        let relationship = self.add(format!(
            "(REPRESENTATION_RELATIONSHIP('','',{})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({transformation})\
             SHAPE_REPRESENTATION_RELATIONSHIP())",
            shapes.join(",")
        ));
        let property = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{usage})"));
        self.add(format!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relationship},{property})"));
    }

    pub fn place(&mut self, assembly: &Product, part: &Product, origin: Xyz, x: Xyz) {
        let (usage, frame) = (self.usage(assembly, part), self.frame(origin, Z, x));
        self.relate(&usage, [&part.shape, &assembly.shape], [&part.origin, &frame]);
    }

    /// The file whose one product is this item.
    pub fn part(mut self, item: &str) -> String {
        self.product("part", &[item]);
        self.text()
    }

    pub fn solid_part(mut self, faces: &[String]) -> String {
        let solid = self.solid(faces);
        self.part(&solid)
    }

    pub fn sheet_part(mut self, face: &str) -> String {
        let shell = self.add(format!("OPEN_SHELL('',({face}))"));
        let sheet = self.add(format!("SHELL_BASED_SURFACE_MODEL('',({shell}))"));
        self.part(&sheet)
    }
}

/// A cube of volume 8.
pub fn cube_file(name: &str) -> String {
    let mut writer = Writer::new();
    writer.cube_product(name);
    writer.text()
}

/// The number of the first instance of an entity.
pub fn first(text: &str, entity: &str) -> u64 {
    let line = text.lines().find(|line| line.contains(&format!("={entity}("))).unwrap();
    line[1..line.find('=').unwrap()].parse().unwrap()
}

/// The file with one instance written anew.
pub fn rewritten(text: &str, id: u64, record: &str) -> String {
    let old = text.lines().find(|line| line.starts_with(&format!("#{id}="))).unwrap();
    text.replace(old, &format!("#{id}={record};"))
}
