use std::convert::Infallible;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use core_kernel::Cancellation;
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;

use crate::Server;

/// Half the usual limit of open files. Further clients wait in the system's queue.
const MOST_CONNECTIONS: u32 = 512;
const LARGEST_HEAD: usize = 64 * 1024;

pub(crate) async fn serve(server: Server, router: Router, cancellation: &Cancellation) -> std::io::Result<()> {
    let Server { listener, address, guard, idle_limit, grace } = server;
    let (listener, places) = (TcpListener::from_std(listener)?, Arc::new(Semaphore::new(MOST_CONNECTIONS as usize)));
    let (guard, routes) = (Arc::new(guard.listening_on(address.ip())), TowerToHyperService::new(router));
    let service = service_fn(move |request| {
        let (guard, routes) = (guard.clone(), routes.clone());
        async move { Ok::<_, Infallible>(guard.pass(request, |request| routes.call(request)).await) }
    });
    let mut protocol = http1::Builder::new();
    protocol.timer(TokioTimer::new()).header_read_timeout(idle_limit).max_buf_size(LARGEST_HEAD);
    let accept = async {
        while let Ok(place) = places.clone().acquire_owned().await {
            let Ok((stream, _)) = listener.accept().await else {
                // Such as when the process is out of files.
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            tune(&stream, idle_limit);
            let connection = protocol.serve_connection(TokioIo::new(stream), service.clone()).with_upgrades();
            let cancellation = cancellation.clone();
            tokio::spawn(async move {
                let (_place, mut connection) = (place, pin!(connection));
                tokio::select! {
                    biased;
                    _ = connection.as_mut() => {}
                    () = cancellation.cancelled() => {
                        connection.as_mut().graceful_shutdown();
                        connection.await.ok();
                    }
                }
            });
        }
    };
    tokio::select! {
        () = accept => {}
        () = cancellation.cancelled() => {}
    }
    drop(listener);
    tokio::time::timeout(grace, places.acquire_many(MOST_CONNECTIONS)).await.ok();
    // An upgraded connection is no longer counted, and has yet to say goodbye.
    tokio::time::sleep(grace.min(Duration::from_millis(20))).await;
    Ok(())
}

fn tune(stream: &TcpStream, _idle_limit: Duration) {
    stream.set_nodelay(true).ok();
    #[cfg(target_os = "linux")]
    socket2::SockRef::from(stream).set_tcp_user_timeout(Some(_idle_limit)).ok();
}
