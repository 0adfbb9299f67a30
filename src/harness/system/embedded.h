/* Files of the source tree that the build puts into the program, so that it runs from any folder.
 */
#pragma once

/* The text of the file with this name, such as "catalog.csv", or NULL. */
const char *embedded_file(const char *name);
