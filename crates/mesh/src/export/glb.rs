//! Binary glTF 2.0.

use std::f64::consts::FRAC_1_SQRT_2;
use std::io::Write;

use partlint_brep::Solid;
use partlint_geom::{Aabb, Point, Vector, normalised};
use serde_json::{Value, json};

use super::{ExportError, floats, size};
use crate::{Mesh, Scene};

const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const VERTEX_BUFFER: u32 = 34962;
const INDEX_BUFFER: u32 = 34963;

#[derive(Default)]
struct Document {
    binary: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
    meshes: Vec<Value>,
}

impl Document {
    /// Stores data with a view of its own, and returns the accessor's index.
    fn store(&mut self, data: impl Iterator<Item = u8>, target: u32, mut accessor: Value) -> usize {
        let start = self.binary.len();
        self.binary.extend(data);
        accessor["bufferView"] = self.views.len().into();
        self.views
            .push(json!({"buffer": 0, "byteOffset": start, "byteLength": self.binary.len() - start, "target": target}));
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }

    /// Adds a mesh, unless it has no triangles, and returns its index.
    fn add(&mut self, solid: &Solid, mesh: &Mesh) -> Option<usize> {
        mesh.triangles().first()?;
        let vertices = mesh.vertices();
        let bounds = Aabb::around(vertices.iter().map(|vertex| vertex.point));
        let [min, max] = [bounds.min, bounds.max].map(|p: Point| [p.x as f32, p.y as f32, p.z as f32]);
        let triples = |values: Vec<Vector>| floats(values.into_iter().flat_map(<[f64; 3]>::from));
        let positions = self.store(
            triples(vertices.iter().map(|vertex| vertex.point.coords).collect()),
            VERTEX_BUFFER,
            json!({"componentType": FLOAT, "type": "VEC3", "count": vertices.len(), "min": min, "max": max}),
        );
        let normals = self.store(
            triples(vertices.iter().map(|vertex| normalised(vertex.normal).unwrap_or_else(Vector::z)).collect()),
            VERTEX_BUFFER,
            json!({"componentType": FLOAT, "type": "VEC3", "count": vertices.len()}),
        );
        let indices = self.store(
            mesh.triangles().iter().flat_map(|triangle| triangle.corners).flat_map(u32::to_le_bytes),
            INDEX_BUFFER,
            json!({"componentType": UNSIGNED_INT, "type": "SCALAR", "count": 3 * mesh.triangles().len()}),
        );
        let faces =
            solid.face_ids().map(|id| json!({"id": solid[id].source, "triangles": mesh.face_triangles(id).len()}));
        self.meshes.push(json!({
            "primitives": [{"attributes": {"POSITION": positions, "NORMAL": normals}, "indices": indices, "material": 0}],
            "extras": {"faces": faces.collect::<Vec<_>>()},
        }));
        Some(self.meshes.len() - 1)
    }
}

impl Scene {
    /// Writes binary glTF with a named node for each body. Instances share their mesh.
    ///
    /// The root node turns millimetres with z up into glTF's metres with y up. Each mesh's `extras.faces` lists, in
    /// the order of the triangles, the `id` of each face in the CAD file and its number of `triangles`.
    pub fn write_glb(&self, mut writer: impl Write) -> Result<(), ExportError> {
        let mut document = Document::default();
        let meshes: Vec<_> = self.shapes().map(|(solid, mesh)| document.add(solid, mesh)).collect();
        let nodes = self.instances().filter_map(|(body, shape)| {
            Some(json!({"name": body.name, "mesh": meshes[shape]?, "matrix": body.placement.to_matrix().as_slice()}))
        });
        let mut nodes: Vec<_> = nodes.collect();
        if nodes.is_empty() {
            return Err(self.emptiness());
        }
        let children: Vec<_> = (0..nodes.len()).collect();
        let rotation = [-FRAC_1_SQRT_2, 0.0, 0.0, FRAC_1_SQRT_2];
        nodes.push(json!({"children": children, "rotation": rotation, "scale": [0.001, 0.001, 0.001]}));
        let paint = json!({"baseColorFactor": [0.6, 0.63, 0.68, 1.0], "metallicFactor": 0.0, "roughnessFactor": 0.6});
        let mut text = json!({
            "asset": {"version": "2.0", "generator": concat!("partlint ", env!("CARGO_PKG_VERSION"))},
            "scene": 0,
            "scenes": [{"nodes": [children.len()]}],
            "nodes": nodes,
            "meshes": document.meshes,
            "materials": [{"pbrMetallicRoughness": paint, "doubleSided": true}],
            "accessors": document.accessors,
            "bufferViews": document.views,
            "buffers": [{"byteLength": document.binary.len()}],
        })
        .to_string()
        .into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');

        let total = size(28 + text.len() as u64 + document.binary.len() as u64)?;
        writer.write_all([*b"glTF", 2_u32.to_le_bytes(), total.to_le_bytes()].as_flattened())?;
        for (kind, chunk) in [(*b"JSON", &text), (*b"BIN\0", &document.binary)] {
            writer.write_all([size(chunk.len() as u64)?.to_le_bytes(), kind].as_flattened())?;
            writer.write_all(chunk)?;
        }
        Ok(writer.flush()?)
    }
}
