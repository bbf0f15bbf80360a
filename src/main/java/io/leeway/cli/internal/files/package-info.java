/** The commands that check, convert and make files: check, import and generate. */
@NullMarked
package io.leeway.cli.internal.files;

import org.jspecify.annotations.NullMarked;
