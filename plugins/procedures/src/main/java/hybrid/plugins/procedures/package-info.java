/** The built-in management procedures. */
@NullMarked
package hybrid.plugins.procedures;

import org.jspecify.annotations.NullMarked;
