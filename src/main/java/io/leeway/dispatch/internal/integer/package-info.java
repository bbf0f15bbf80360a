/** Mixed-integer linear programs, made from cone programs and solved by HiGHS. It knows nothing of energy. */
@NullMarked
package io.leeway.dispatch.internal.integer;

import org.jspecify.annotations.NullMarked;
