/** Model specs and comparison files. */
@NullMarked
package hybrid.core.internal.spec;

import org.jspecify.annotations.NullMarked;
