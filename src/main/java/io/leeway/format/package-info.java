/** System files, messages, CSV, network importers and reports. */
@NullMarked
package io.leeway.format;

import org.jspecify.annotations.NullMarked;
