/** The command line. */
@NullMarked
package hybrid.core.internal.cli;

import org.jspecify.annotations.NullMarked;
