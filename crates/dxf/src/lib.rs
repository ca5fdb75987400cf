//! A reader for the solids and meshes in DXF drawings.
