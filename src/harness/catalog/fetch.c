#include "catalog/fetch.h"

#include "base/clock.h"
#include "base/files.h"
#include "base/late.h"
#include "formats/write.h"

#include <curl/curl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ATTEMPTS = 3, TOO_MANY_REQUESTS = 429, LONGEST_WAIT = 120 /* seconds */ };
enum { MAX_GIB = 2 }; /* a download is checked in memory */
#define MAX_DOWNLOAD ((size_t)MAX_GIB << 30)

// clang-format off
#define CURL_FUNCTIONS(F) \
    F(curl_easy_, init) F(curl_easy_, setopt) F(curl_easy_, perform) F(curl_easy_, getinfo) \
    F(curl_easy_, cleanup) F(curl_easy_, strerror)
// clang-format on

struct curl_library {
    CURL_FUNCTIONS(LATE_POINTER)
};

static size_t receive(char *bytes, size_t size, size_t count, void *context) {
    struct text *body = &((struct fetcher *)context)->body;
    text_append(body, bytes, size * count);
    return body->failed || body->length > MAX_DOWNLOAD ? 0 : size * count;
}

static int progress(void *context, curl_off_t total, curl_off_t bytes, curl_off_t upload_total,
                    curl_off_t uploaded) {
    const struct fetcher *fetcher = context;
    (void)upload_total;
    (void)uploaded;
    if (fetcher->on_progress)
        fetcher->on_progress(fetcher->name, (uint64_t)bytes, (uint64_t)total);
    return fetcher->interrupt && *fetcher->interrupt;
}

/* Retry-After gives seconds or a date. */
static size_t read_header(char *bytes, size_t size, size_t count, void *context) {
    static const char name[] = "retry-after:";
    char line[128];
    snprintf(line, sizeof line, "%.*s", (int)MIN(size * count, sizeof line), bytes);
    if (strncasecmp(line, name, strlen(name)) == 0) {
        const char *value = line + strlen(name) + strspn(line + strlen(name), " \t");
        struct tm date = {0};
        ((struct fetcher *)context)->retry_after = strptime(value, "%a, %d %b %Y %H:%M:%S", &date)
                                                       ? difftime(timegm(&date), time(NULL))
                                                       : strtod(value, NULL);
    }
    return size * count;
}

/* Whatever goes wrong on the way may pass: in finding the host, in TLS, in any version of HTTP. So
 * the list is of what does not. */
static bool is_transient(CURLcode code, long status) {
    switch (code) {
    case CURLE_HTTP_RETURNED_ERROR:
        return status >= 500 || status == 408 || status == TOO_MANY_REQUESTS;
    case CURLE_OK:
    case CURLE_UNSUPPORTED_PROTOCOL:
    case CURLE_URL_MALFORMAT:
    case CURLE_NOT_BUILT_IN:
    case CURLE_TOO_MANY_REDIRECTS:
    case CURLE_PEER_FAILED_VERIFICATION:
    case CURLE_SSL_CACERT_BADFILE:
    case CURLE_LOGIN_DENIED:
    case CURLE_REMOTE_ACCESS_DENIED:
    case CURLE_REMOTE_FILE_NOT_FOUND:
    case CURLE_FILE_COULDNT_READ_FILE:
    case CURLE_FILESIZE_EXCEEDED:
    case CURLE_WRITE_ERROR:
    case CURLE_OUT_OF_MEMORY:
    case CURLE_ABORTED_BY_CALLBACK:
        return false;
    default:
        return true;
    }
}

static const char *host_of(struct fetcher *fetcher, const char *address) {
    const char *host = strstr(address, "://") ? strstr(address, "://") + 3 : address;
    return pool_printf(&fetcher->pool, "%.*s", (int)strcspn(host, "/"), host);
}

/* After a passing failure. False if there is to be no further attempt. */
static bool wait_to_retry(struct fetcher *fetcher, const char *host, long status, int attempt) {
    bool asked = status == TOO_MANY_REQUESTS || fetcher->retry_after > 0;
    double seconds =
        fmax(fetcher->retry_after, (asked && fetcher->retry_after <= 0 ? 2 : 0.4) * attempt);
    if (attempt == ATTEMPTS || seconds > LONGEST_WAIT) {
        if (asked)
            text_printf(&fetcher->spared, "<%s>", host);
        return false;
    }
    if (asked && fetcher->on_wait)
        fetcher->on_wait(host, seconds);
    for (double end = wall_seconds() + seconds; wall_seconds() < end; sleep_seconds(0.05))
        if (fetcher->interrupt && *fetcher->interrupt)
            return false;
    return true;
}

static bool fail_download(const struct fetcher *fetcher, const char *address, CURLcode code,
                          int attempts, const char *cause, plex_error *error) {
    if (code == CURLE_FILESIZE_EXCEEDED || fetcher->body.length > MAX_DOWNLOAD)
        return fail_at(error, address, 0,
                       "the file is over %d GiB, which is the most that fetch takes; get it "
                       "yourself, and name its folder in PLEXBENCH_INSTANCES",
                       MAX_GIB);
    if (fetcher->body.failed)
        return fail_at(error, address, 0, "the download failed: out of memory");
    if (attempts > 1)
        return fail_at(error, address, 0, "the download failed %d times: %s", attempts, cause);
    return fail_at(error, address, 0, "the download failed: %s", cause);
}

static bool download(struct fetcher *fetcher, const char *address, plex_error *error) {
    const char *host = host_of(fetcher, address);
    if (strstr(text_string(&fetcher->spared), pool_printf(&fetcher->pool, "<%s>", host)))
        return fail_at(error, address, 0,
                       "not asked for, because %s wants fewer requests; try again later", host);
    struct curl_library library;
    if (!late_load("curl", 4, LATE_NAMES(CURL_FUNCTIONS), &library, error))
        return false;
    CURLcode (*set)(CURL *, CURLoption, ...) = library.setopt;
    CURL *curl = library.init();
    if (!curl)
        return fail_memory(error);
    char cause[CURL_ERROR_SIZE] = "";
    set(curl, CURLOPT_URL, address);
    set(curl, CURLOPT_USERAGENT, "plexbench/" PLEXBENCH_VERSION);
    set(curl, CURLOPT_FOLLOWLOCATION, 1L);
    set(curl, CURLOPT_MAXREDIRS, 10L);
    set(curl, CURLOPT_FAILONERROR, 1L);
    set(curl, CURLOPT_MAXFILESIZE_LARGE, (curl_off_t)MAX_DOWNLOAD);
    set(curl, CURLOPT_DNS_CACHE_TIMEOUT, 0L); /* it may keep a failure */
    set(curl, CURLOPT_CONNECTTIMEOUT, 20L);
    set(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    set(curl, CURLOPT_LOW_SPEED_TIME, 60L);
    set(curl, CURLOPT_ERRORBUFFER, cause);
    set(curl, CURLOPT_WRITEFUNCTION, receive);
    set(curl, CURLOPT_WRITEDATA, fetcher);
    set(curl, CURLOPT_HEADERFUNCTION, read_header);
    set(curl, CURLOPT_HEADERDATA, fetcher);
    set(curl, CURLOPT_XFERINFOFUNCTION, progress);
    set(curl, CURLOPT_XFERINFODATA, fetcher);
    set(curl, CURLOPT_NOPROGRESS, 0L);
    CURLcode code = CURLE_OK;
    int attempt = 1;
    for (;; attempt++) {
        long status = 0;
        text_free(&fetcher->body);
        fetcher->retry_after = 0;
        code = library.perform(curl);
        library.getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
        if (!is_transient(code, status) || !wait_to_retry(fetcher, host, status, attempt))
            break;
        set(curl, CURLOPT_FRESH_CONNECT, 1L);
        /* A fault of HTTP/2 may also show as an empty reply, or as a broken connection. */
        if (!status || code == CURLE_HTTP2 || code == CURLE_HTTP2_STREAM)
            set(curl, CURLOPT_HTTP_VERSION, (long)CURL_HTTP_VERSION_1_1);
    }
    library.cleanup(curl);
    fetcher->address = code == CURLE_OK ? address : NULL;
    return code == CURLE_OK || fail_download(fetcher, address, code, attempt,
                                             *cause ? cause : library.strerror(code), error);
}

/* The bytes as they came, unless they need options to be read: those are stored as DIMACS. */
static const char *store(struct fetcher *fetcher, const struct catalog_entry *entry,
                         const plex_graph *graph, plex_error *error) {
    struct pool *pool = &fetcher->pool;
    bool convert = entry->complement || *entry->member;
    const char *name = path_name(entry->url);
    const char *stem = graph_stem(pool, name);
    const char *suffix = convert ? ".clq" : strstr(name, stem) + strlen(stem);
    const char *path =
        path_join(pool, fetcher->folder, pool_printf(pool, "%s%s", entry->name, suffix));
    if (!make_folders(fetcher->folder, error))
        return NULL;
    if (convert)
        return graph_save(graph, WRITE_DIMACS, path, error) ? path : NULL;
    fetcher->address = NULL;
    return save_text(path, &fetcher->body, error) ? path : NULL;
}

const char *fetch_graph(struct fetcher *fetcher, const struct catalog_entry *entry,
                        plex_error *error) {
    if (!*entry->url) {
        error_set(error, NULL, 0,
                  "it has no address to fetch it from; the catalog's README gives its source");
        return NULL;
    }
    const char *address = fetcher->mirror
                              ? path_join(&fetcher->pool, fetcher->mirror, path_name(entry->url))
                              : entry->url;
    fetcher->name = entry->name;
    if (!(fetcher->address && same(fetcher->address, address)) &&
        !download(fetcher, address, error))
        return NULL;
    struct source source = source_of(address, text_string(&fetcher->body), fetcher->body.length);
    struct load_options options = {.member = *entry->member ? entry->member : NULL,
                                   .complement = entry->complement};
    struct load_report report;
    plex_graph *graph = graph_read(&source, &options, &report, error);
    const char *path = NULL;
    if (graph && entry_check(entry, graph, true, error))
        path = store(fetcher, entry, graph, error);
    else
        error_locate(error, address, 0);
    plex_graph_free(graph);
    return path;
}

void fetcher_close(struct fetcher *fetcher) {
    text_free(&fetcher->body);
    text_free(&fetcher->spared);
    pool_release(&fetcher->pool);
}
