#include "catalog/fetch.h"

#include "base/clock.h"
#include "base/files.h"
#include "base/late.h"
#include "formats/write.h"

#include <curl/curl.h>
#include <string.h>

enum { ATTEMPTS = 3 };
#define MAX_DOWNLOAD ((size_t)2 << 30)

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

static bool is_transient(CURLcode code, long status) {
    if (code == CURLE_HTTP_RETURNED_ERROR)
        return status >= 500 || status == 408 || status == 429;
    return code == CURLE_COULDNT_CONNECT || code == CURLE_PARTIAL_FILE ||
           code == CURLE_RECV_ERROR || code == CURLE_SEND_ERROR || code == CURLE_GOT_NOTHING ||
           code == CURLE_OPERATION_TIMEDOUT;
}

static bool download(struct fetcher *fetcher, const char *address, plex_error *error) {
    void *library = late_open("libcurl.so.4", error);
    if (!library)
        return false;
    CURLcode (*set)(CURL *, CURLoption, ...) = LATE(library, curl_easy_setopt);
    CURL *curl = LATE(library, curl_easy_init)();
    if (!curl)
        return fail_memory(error);
    char cause[CURL_ERROR_SIZE] = "";
    set(curl, CURLOPT_URL, address);
    set(curl, CURLOPT_USERAGENT, "plexbench/" PLEXBENCH_VERSION);
    set(curl, CURLOPT_FOLLOWLOCATION, 1L);
    set(curl, CURLOPT_MAXREDIRS, 10L);
    set(curl, CURLOPT_FAILONERROR, 1L);
    set(curl, CURLOPT_CONNECTTIMEOUT, 20L);
    set(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    set(curl, CURLOPT_LOW_SPEED_TIME, 60L);
    set(curl, CURLOPT_ERRORBUFFER, cause);
    set(curl, CURLOPT_WRITEFUNCTION, receive);
    set(curl, CURLOPT_WRITEDATA, fetcher);
    set(curl, CURLOPT_XFERINFOFUNCTION, progress);
    set(curl, CURLOPT_XFERINFODATA, fetcher);
    set(curl, CURLOPT_NOPROGRESS, 0L);
    CURLcode code = CURLE_OK;
    for (int attempt = 1;; attempt++) {
        long status = 0;
        text_free(&fetcher->body);
        code = LATE(library, curl_easy_perform)(curl);
        LATE(library, curl_easy_getinfo)(curl, CURLINFO_RESPONSE_CODE, &status);
        if (attempt == ATTEMPTS || !is_transient(code, status))
            break;
        sleep_seconds(0.4 * attempt);
    }
    LATE(library, curl_easy_cleanup)(curl);
    fetcher->address = code == CURLE_OK ? address : NULL;
    return code == CURLE_OK || fail_at(error, address, 0, "the download failed: %s",
                                       *cause ? cause : LATE(library, curl_easy_strerror)(code));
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
    pool_release(&fetcher->pool);
}
