/** The evidence for and against a fit. Every refit is rebuilt from the spec and changed data. */
@NullMarked
package hybrid.core.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
