//! A logo in a form that PDF/A takes.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, ImageResult};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

use crate::base::error::Problem;
use crate::base::text::text;
use crate::project::Logo;

pub fn printable(logo: &Logo) -> Result<Logo, Problem> {
    if logo.extension != "jpg" || !is_cmyk(&logo.bytes) {
        return Ok(logo.clone());
    }
    let bytes = as_rgb_png(&logo.bytes).map_err(|error| {
        Problem::new(
            text!(
                "the logo is a CMYK JPEG that cannot be read: {error}",
                "ロゴの JPEG（CMYK）が壊れていて、読み込めません"
            ),
            text!("save it as PNG", "PNG 形式で保存してください"),
        )
        .at_key("report.logo")
    })?;
    Ok(Logo { extension: "png", bytes })
}

/// PDF/A takes CMYK only with a colour profile that Typst accepts.
fn is_cmyk(jpeg: &[u8]) -> bool {
    let mut decoder = JpegDecoder::new(ZCursor::new(jpeg));
    decoder.decode_headers().is_ok() && decoder.info().is_some_and(|info| info.components == 4)
}

fn as_rgb_png(jpeg: &[u8]) -> ImageResult<Vec<u8>> {
    let mut decoder = ImageReader::with_format(Cursor::new(jpeg), ImageFormat::Jpeg).into_decoder()?;
    image::Limits::default().reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation()?;
    let mut image = DynamicImage::from_decoder(decoder)?;
    image.apply_orientation(orientation);
    let mut png = Cursor::new(Vec::new());
    image.write_to(&mut png, ImageFormat::Png)?;
    Ok(png.into_inner())
}
