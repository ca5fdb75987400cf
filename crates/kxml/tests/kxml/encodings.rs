use partlint_kxml::{Code, Document, ErrorKind, Notation};

use crate::support::*;

const XML: &str = "<struct class=\"wał\">\n<model class=\"m\">\n<feature id=\"długość\" unit=\"mm\"/>\n\
    <node class=\"czop\" id=\"a\"><feature id=\"długość\">2,5 *\n2</feature></node>\n</model>\n</struct>\n";

fn cp1250(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1250.encode(text).0.into_owned()
}

#[test]
fn every_notation_reads_the_same_however_it_was_saved() {
    let clean = document(XML);
    for text in [Notation::Json, Notation::Minimised, Notation::Phrases]
        .map(|to| clean.write(to))
        .into_iter()
        .chain([XML.into()])
    {
        let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let marked = format!("\u{feff}{text}");
        let saved = [
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(&text, u16::to_le_bytes),
            wide(&text, u16::to_be_bytes),
            marked.into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            format!("\n\n{text}\x1a").into_bytes(),
        ];
        for bytes in saved {
            assert_eq!(Document::from_bytes(&bytes).as_ref(), Ok(&clean));
            assert_eq!(Notation::detect(&bytes), Notation::detect(text.as_bytes()));
        }
        assert_eq!(
            Document::read(&cp1250(&text), &partlint_kxml::ReadOptions::new().encoding("cp1250")).as_ref(),
            Ok(&clean)
        );
    }
}

#[test]
fn a_declared_code_page_is_followed() {
    let xml = format!("<?xml version='1.0' encoding='Windows-1250'?>{XML}");
    let minimised = format!("# encoding: windows-1250\r\n{}", document(XML).write(Notation::Minimised));
    for text in [&xml, &minimised] {
        assert_clean(&Document::from_bytes(&cp1250(text)).unwrap().evaluate().unwrap(), &[("a.długość", 5.0)]);
    }
    assert_eq!(Document::from_bytes(xml.as_bytes()).unwrap().diagnostics()[0].code, Code::SuspectEncoding);
    let resaved = format!("<?xml version=\"1.0\" encoding=\"UTF-16\"?>{XML}");
    assert_eq!(Document::from_bytes(resaved.as_bytes()), Ok(document(XML)));
}

#[test]
fn an_undeclared_code_page_is_refused_at_its_first_letter() {
    let error = Document::from_bytes(&cp1250(XML)).unwrap_err();
    let place = error.location().map(|place| (place.line, place.column));
    assert_eq!((error.kind(), place), (ErrorKind::Encoding, Some((1, 18))));
}

#[test]
fn other_files_are_not_taken_for_kxml() {
    for bytes in [&b"ISO-10303-21;\nHEADER;"[..], b"700 0 1 0\n", b"  0\nSECTION", b"ACIS BinaryFile\xff\x00", b""] {
        assert_eq!(Notation::detect(bytes), None);
        assert_eq!(Document::from_bytes(bytes).unwrap_err().kind(), ErrorKind::NotKxml);
    }
}
