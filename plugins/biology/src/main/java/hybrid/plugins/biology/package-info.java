/** Weights, maturity and natural mortality that are observed with error. */
@NullMarked
package hybrid.plugins.biology;

import org.jspecify.annotations.NullMarked;
