//! Real files, against the counts and peaks that were computed from them apart from tsuriai.

use crate::support::{Folder, Run, assert_near, data_folder};

#[test]
#[ignore = "needs the records in TSURIAI_DATA"]
fn real_records_have_their_known_peaks() {
    let Some(data) = data_folder() else { return };
    let records = [
        ("elcentro_ns_g.dat", "--unit g", 0.02, 2688, 342.00),
        ("elcentro_ns_gal.out", "--unit gal", 0.02, 2048, 341.70),
        ("elcentro_180_peer_old.at2", "--component 180", 0.01, 4000, 306.83),
        ("elcentro_180_ngaw2.at2", "--component 180", 0.01, 5372, 275.37),
        ("arleta_360.at2", "--component 360", 0.02, 2000, 302.10),
        ("hachinohe_ns.dat", "--unit gal", 0.01, 3600, 225.00),
        ("jma_kobe.ns", "--unit gal", 0.02, 2551, 818.02),
        ("takatori.ns", "--unit gal", 0.01, 4096, 605.55),
        ("fukiai_ns.dat", "--unit gal --dt 0.005 --skip 5", 0.005, 32672, 686.50),
        ("taft_111.txt", "--unit g --dt 0.01", 0.01, 5437, 176.80),
        ("sct_1985.txt", "--unit g --column 4", 0.02, 8171, 36.62),
        ("maule_llolleo.v1", "--component L", 0.005, 24923, 313.03),
        ("maule_llolleo.v1", "--component V", 0.005, 24923, 688.33),
        ("jma_yonago_2000.csv", "--component UD", 0.01, 30000, 144.47),
        ("jma_uki_2016.csv", "--component NS", 0.01, 30000, 326.99),
        ("coalinga_36456.v2", "--component up", 0.02, 3250, 94.81),
        ("coalinga_36456.v2", "--component 0", 0.02, 3250, 256.23),
    ];
    for (file, options, dt_s, samples, peak_gal) in records {
        let (folder, path) = (Folder::new(), data.join("records").join(file));
        let run = Run::of(
            folder.command().args(["spectrum", "--periods", "0.01", "--json"]).arg(path).args(options.split(' ')),
        );
        let got = run.json();
        assert_eq!(
            (got["dt_s"].as_f64(), got["samples"].as_u64(), run.stderr.as_str()),
            (Some(dt_s), Some(samples), ""),
            "{file}"
        );
        assert_near(&got["peak_gal"], peak_gal, 2e-4);
        if dt_s == 0.02 {
            assert_near(&got["spectrum"][0]["psa_m_s2"], peak_gal / 100.0, 0.02);
        }
    }
}

#[test]
#[ignore = "needs the records in TSURIAI_DATA"]
fn of_the_real_records_only_the_vertical_ones_are_doubted() {
    let Some(data) = data_folder() else { return };
    let records = [
        ("elcentro_ns_g.dat", "unit: g"),
        ("elcentro_ns_gal.out", "unit: gal"),
        ("elcentro_180_peer_old.at2", ""),
        ("elcentro_180_ngaw2.at2", ""),
        ("arleta_360.at2", ""),
        ("hachinohe_ns.dat", "unit: gal"),
        ("jma_kobe.ns", "unit: gal"),
        ("takatori.ns", "unit: gal"),
        ("fukiai_ns.dat", "unit: gal, dt_s: 0.005, skip: 5"),
        ("taft_111.txt", "unit: g, dt_s: 0.01"),
        ("sct_1985.txt", "unit: g, column: 2"),
        ("sct_1985.txt", "unit: g, column: 3"),
        ("maule_llolleo.v1", "component: L"),
        ("maule_llolleo.v1", "component: T"),
        ("maule_llolleo.v1", "component: V"),
        ("jma_yonago_2000.csv", "component: NS"),
        ("jma_yonago_2000.csv", "component: EW"),
        ("jma_uki_2016.csv", "component: NS"),
        ("jma_uki_2016.csv", "component: EW"),
        ("jma_uki_2016.csv", "component: UD"),
        ("coalinga_36456.v2", "component: '90'"),
        ("coalinga_36456.v2", "component: '0'"),
        ("coalinga_36456.v2", "component: UP"),
    ];
    let entry = |(number, (file, keys))| format!("r{number}: {{record: {{file: {file}, {keys}}}}}");
    let entries: Vec<String> = (1..).zip(records).map(entry).collect();
    let folder = super::project::project(&entries.iter().map(String::as_str).collect::<Vec<_>>());
    for (file, _) in records {
        folder.write(file, std::fs::read(data.join("records").join(file)).unwrap());
    }
    let result = super::project::result(&folder);
    let ids = result["warnings"].as_array().unwrap().iter().filter_map(|notice| notice["id"].as_str());
    let vertical = ["maule_llolleo.v1", "jma_uki_2016.csv", "coalinga_36456.v2"];
    assert_eq!(
        ids.filter(|id| id.starts_with("record")).collect::<Vec<_>>(),
        vertical.map(|file| format!("record-vertical/{file}"))
    );
}
