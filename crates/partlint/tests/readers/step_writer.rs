//! A solid as a STEP file.

use partlint::brep::{Edge, Face, Sense};
use partlint::geom::{Curve, Frame, Point, Surface, Vector};
use partlint::{Solid, Unit};

pub fn write(solid: &Solid, unit: Unit) -> Vec<u8> {
    let mut file = Instances(Vec::new());
    let vertices: Vec<_> = solid.vertices().iter().map(|&point| file.vertex(point)).collect();
    let edges: Vec<_> = solid.edges().iter().map(|edge| file.edge(edge, &vertices)).collect();
    let faces: Vec<_> = solid.faces().iter().map(|face| file.face(face, &edges)).collect();
    let shell = file.add(format!("CLOSED_SHELL('',({}))", faces.join(",")));
    let brep = file.add(format!("MANIFOLD_SOLID_BREP('',{shell})"));
    let context = file.context(unit);
    file.add(format!("ADVANCED_BREP_SHAPE_REPRESENTATION('',({brep}),{context})"));
    let header =
        "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
    format!("ISO-10303-21;\nHEADER;\n{header}\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n", file.0.concat()).into()
}

struct Instances(Vec<String>);

fn logical(sense: Sense) -> &'static str {
    if sense == Sense::Forward { ".T." } else { ".F." }
}

impl Instances {
    fn add(&mut self, instance: String) -> String {
        let name = format!("#{}", self.0.len() + 1);
        self.0.push(format!("{name}={instance};\n"));
        name
    }

    fn triple(&mut self, kind: &str, v: Vector) -> String {
        self.add(format!("{kind}('',({:.15E},{:.15E},{:.15E}))", v.x, v.y, v.z))
    }

    fn vertex(&mut self, point: Point) -> String {
        let point = self.triple("CARTESIAN_POINT", point.coords);
        self.add(format!("VERTEX_POINT('',{point})"))
    }

    /// An instance that has a position and then some numbers.
    fn placed(&mut self, kind: &str, frame: &Frame, numbers: &[f64]) -> String {
        let origin = self.triple("CARTESIAN_POINT", frame.origin.coords);
        let [z, x] = [frame.z, frame.x].map(|axis| self.triple("DIRECTION", axis));
        let position = self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{z},{x})"));
        let numbers: String = numbers.iter().map(|number| format!(",{number:.15E}")).collect();
        self.add(format!("{kind}('',{position}{numbers})"))
    }

    fn edge(&mut self, edge: &Edge, vertices: &[String]) -> String {
        let curve = match &edge.curve {
            Curve::Line { origin, direction } => {
                let (origin, direction) =
                    (self.triple("CARTESIAN_POINT", origin.coords), self.triple("DIRECTION", *direction));
                let vector = self.add(format!("VECTOR('',{direction},1.)"));
                self.add(format!("LINE('',{origin},{vector})"))
            }
            Curve::Circle { frame, radius } => self.placed("CIRCLE", frame, &[*radius]),
            other => panic!("no shape has {other:?}"),
        };
        self.add(format!("EDGE_CURVE('',{},{},{curve},.T.)", vertices[edge.start.index()], vertices[edge.end.index()]))
    }

    fn face(&mut self, face: &Face, edges: &[String]) -> String {
        let surface = match &face.surface {
            Surface::Plane { frame } => self.placed("PLANE", frame, &[]),
            Surface::Cylinder { frame, radius } => self.placed("CYLINDRICAL_SURFACE", frame, &[*radius]),
            Surface::Cone { frame, radius, slope } => {
                // A STEP cone widens along its axis.
                let frame = if *slope < 0.0 { frame.flipped() } else { *frame };
                self.placed("CONICAL_SURFACE", &frame, &[*radius, slope.abs().atan()])
            }
            Surface::Sphere { frame, radius } => self.placed("SPHERICAL_SURFACE", frame, &[*radius]),
            Surface::Torus { frame, major, minor } => self.placed("TOROIDAL_SURFACE", frame, &[*major, *minor]),
            other => panic!("no shape has {other:?}"),
        };
        let mut loops = Vec::new();
        for ring in &face.loops {
            let oriented = |edge: &str, sense| format!("ORIENTED_EDGE('',*,*,{edge},{})", logical(sense));
            let coedges: Vec<_> =
                ring.coedges.iter().map(|c| self.add(oriented(&edges[c.edge.index()], c.sense))).collect();
            loops.push(self.add(format!("EDGE_LOOP('',({}))", coedges.join(","))));
        }
        if let (Surface::Sphere { frame, radius }, true) = (&face.surface, loops.is_empty()) {
            let pole = self.vertex(frame.origin + frame.z * *radius);
            loops.push(self.add(format!("VERTEX_LOOP('',{pole})")));
        }
        let bounds: Vec<_> = loops.iter().map(|ring| self.add(format!("FACE_BOUND('',{ring},.T.)"))).collect();
        self.add(format!("ADVANCED_FACE('',({}),{surface},{})", bounds.join(","), logical(face.sense)))
    }

    fn context(&mut self, unit: Unit) -> String {
        let mut length = self.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))".into());
        if unit == Unit::Inch {
            let measure = self.add(format!("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{length})"));
            length = self.add(format!("(CONVERSION_BASED_UNIT('INCH',{measure})LENGTH_UNIT()NAMED_UNIT(*))"));
        }
        let angle = self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))".into());
        let units = format!("GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle}))");
        self.add(format!("(GEOMETRIC_REPRESENTATION_CONTEXT(3){units}REPRESENTATION_CONTEXT('',''))"))
    }
}
