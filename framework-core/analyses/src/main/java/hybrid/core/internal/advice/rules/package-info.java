/** Fishing rules, as actions on one replicate of a stock. */
@NullMarked
package hybrid.core.internal.advice.rules;

import org.jspecify.annotations.NullMarked;
