/** Priors for any plugin's parameters. */
@NullMarked
package hybrid.plugins.priors;

import org.jspecify.annotations.NullMarked;
