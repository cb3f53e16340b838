# shellcheck shell=sh
# CONFIG OUTPUT UPLOAD MARK IS_TLS AUTHORITIES CERTIFICATE KEY. UPLOAD is a file, or `-` for the input.
# Without curl: 99, and what the controller must know to take its place.
if command -v curl >/dev/null; then
    [ -z "$2" ] || { umask 077 && { [ ! -e "$2" ] || rm -f "$2"; } && set -C && true >"$2"; } || exit
    export http_proxy="${http_proxy-${HTTP_PROXY-}}"
    case $3 in
    '') printf %s "$1" | curl -q -K - && exit ;;
    -) { printf %s "$1" | curl -q -K /dev/fd/7 7<&0 <&8; } 8<&0 && exit ;;
    *) printf %s "$1" | curl -q -K /dev/fd/7 7<&0 <"$3" && exit ;;
    esac
    exit 1
fi
mark=$4
show() {
    printf %s "$mark"
    [ ! -f "$1" ] || [ ! -r "$1" ] || cat <"$1"
}
printf "%s$mark" "${http_proxy-${HTTP_PROXY-}}" "${https_proxy-${HTTPS_PROXY-}}"
printf %s "${no_proxy-${NO_PROXY-}}"
show "${NETRC:-${HOME-}/.netrc}"
if [ -n "$5" ]; then
    bundle=${6:-${SSL_CERT_FILE-}}
    for usual in /etc/ssl/certs/ca-certificates.crt /etc/pki/tls/certs/ca-bundle.crt /etc/ssl/ca-bundle.pem /etc/ssl/cert.pem; do
        [ -n "$bundle" ] || [ ! -f "$usual" ] || bundle=$usual
    done
    show "$bundle"
    show "$7"
    show "$8"
fi
exit 99
