//! Words as people type them.

use unicode_normalization::UnicodeNormalization;

/// Without spaces, and with full-width digits and letters made half-width: `第 ２ 種` becomes `第2種`.
pub fn plain(text: &str) -> String {
    text.nfkc().filter(|c| !c.is_whitespace()).collect()
}
