/** Runs a management procedure against a true stock, and serves it assessments and forecasts. */
@NullMarked
package hybrid.core.internal.loop.procedure;

import org.jspecify.annotations.NullMarked;
