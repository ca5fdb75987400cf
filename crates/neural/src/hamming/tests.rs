use super::*;
use crate::{JsonError, ShapeError};

/// Three rows of four columns. By column, A is (0, 3, 1), B is (2, 2, 1) and the input is (1, 3, 1).
fn worked(coding: Coding) -> (HammingNet, Table) {
    let table = Table::new(3, 4, coding).unwrap();
    let exemplars = [[0.1, 1.0, 0.3], [0.6, 0.7, 0.4]].map(|values| table.encode(values).unwrap());
    (HammingNet::new(&exemplars).unwrap(), table)
}

#[test]
fn one_hot_counts_two_bits_for_each_row_that_differs() {
    // input 0100 0001 0100
    // A     1000 0001 0100   2 bits
    // B     0010 0010 0100   4 bits
    let (net, table) = worked(Coding::OneHot);
    let input = table.encode([0.3, 0.9, 0.25]).unwrap();
    assert_eq!(net.distances(&input).unwrap(), [2, 4]);
    assert_eq!(net.nearest(&input).unwrap(), Nearest { exemplar: 0, distance: 2 });
    assert_eq!(input.max_distance(), 6);
}

#[test]
fn a_thermometer_counts_the_columns_between() {
    // input 1111 1100 1100
    // A     1000 1111 1100   3 + 2 bits
    // B     1110 1110 1100   1 + 1 bits
    let (net, table) = worked(Coding::Thermometer);
    assert_eq!(net.distances(&table.encode([7.0, 0.3, 0.3]).unwrap()).unwrap(), [5, 2]);
}

#[test]
fn a_missing_value_is_not_a_zero() {
    let (net, table) = worked(Coding::Thermometer);
    assert_eq!(net.nearest(&table.encode([0.0, 0.7, 0.3]).unwrap()).unwrap().exemplar, 0);
    assert_eq!(net.nearest(&table.encode([None, Some(0.7), Some(0.3)]).unwrap()).unwrap().exemplar, 1);
    assert_eq!(net.nearest(&table.encode([f64::NAN; 3]).unwrap()), Err(ShapeError::Empty("input")));
}

#[test]
fn maxnet_leaves_the_strongest() {
    // (6, 5, 1), ε = 1/3: 6 − 6/3 = 4, 5 − 7/3 = 2.67, 1 − 11/3 < 0.
    // (4, 2.67), ε = 1/2: 2.67, 0.67. Then 2.33, and 0.67 − 1.33 < 0.
    assert_eq!(maxnet([5.0, 6.0, 1.0]), Some(1));
    assert_eq!(maxnet([1.0, 3.0, 3.0]), Some(1));
    assert_eq!(maxnet([1.0, 1.0 + 1e-12]), Some(1));
    assert_eq!(maxnet([0.0, -1.0, f64::NAN]), None);
}

#[test]
fn packed_rows_agree_with_plain_arithmetic_across_words() {
    let value = |seed: usize, row: usize| ((seed * 7919 + row * 104_729) * (seed + row + 3) % 1000) as f64 / 999.0;
    for columns in [2, 7, 64, 100] {
        let table = Table::new(23, columns, Coding::Thermometer).unwrap();
        let encode = |seed| table.encode((0..23).map(|row| value(seed, row))).unwrap();
        let net = HammingNet::new(&(0..50).map(encode).collect::<Vec<_>>()).unwrap();
        for seed in 50..80 {
            let apart = |other, row| table.column(value(seed, row)).abs_diff(table.column(value(other, row))) as u32;
            let plain: Vec<u32> = (0..50).map(|other| (0..23).map(|row| apart(other, row)).sum()).collect();
            assert_eq!(net.distances(&encode(seed)).unwrap(), plain);
            assert_eq!(Some(net.nearest(&encode(seed)).unwrap().exemplar), (0..50).min_by_key(|&other| plain[other]));
        }
    }
}

#[test]
fn a_saved_net_comes_back_and_a_damaged_one_is_refused() {
    for coding in [Coding::OneHot, Coding::Thermometer] {
        let (net, _) = worked(coding);
        let text = net.to_json();
        assert_eq!(HammingNet::from_json(&text), Ok(net));
        assert_eq!(HammingNet::from_json(&text.replace("\"version\":1", "\"version\":2")), Err(JsonError::Version(2)));
        assert!(matches!(HammingNet::from_json(&text.replace("[0,3,1]", "[0,4,1]")), Err(JsonError::Shape(_))));
        assert!(matches!(HammingNet::from_json(&text[..20]), Err(JsonError::Syntax(_))));
        assert!(matches!(crate::Pnn::from_json(&text), Err(JsonError::Format { .. })));
    }
}

#[test]
fn an_input_of_another_table_is_refused() {
    let (net, _) = worked(Coding::OneHot);
    assert!(net.distances(&worked(Coding::Thermometer).1.encode([0.0; 3]).unwrap()).is_err());
    assert!(Table::new(3, 1, Coding::OneHot).is_err());
}
