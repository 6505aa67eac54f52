//! Bytes to text, in the encodings that engineers' files have.

use super::error::Problem;

pub struct Decoded {
    /// Without a byte-order mark; every line ends in `\n`.
    pub text: String,
    pub encoding: &'static str,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, Problem> {
    let marked = encoding_rs::Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let candidates = marked.map_or(vec![encoding_rs::UTF_8, encoding_rs::SHIFT_JIS], |encoding| vec![encoding]);
    for encoding in candidates {
        let (text, malformed) = encoding.decode_with_bom_removal(bytes);
        if !malformed {
            let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
            return Ok(Decoded { text, encoding: encoding.name() });
        }
    }
    Err(Problem::new("the file is not text in a known encoding", "save it as UTF-8"))
}
