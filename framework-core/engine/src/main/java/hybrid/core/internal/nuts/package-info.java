/** The no-U-turn sampler, for any density with a gradient. */
@NullMarked
package hybrid.core.internal.nuts;

import org.jspecify.annotations.NullMarked;
