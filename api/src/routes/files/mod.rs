//! `/api/files`.

mod download;
mod upload;

pub(super) use self::download::attachment;

use super::Registry;

pub(super) fn configure(routes: &mut impl Registry) {
    routes
        .service(upload::upload_file)
        .service(upload::upload_file_from_url)
        .service(upload::fill_file)
        .service(download::sign_file_urls)
        .service(download::download_linked_file)
        .service(download::download_file);
}
