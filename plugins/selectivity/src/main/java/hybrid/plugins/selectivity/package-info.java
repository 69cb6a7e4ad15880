/** How well a fleet or a survey catches each age. */
@NullMarked
package hybrid.plugins.selectivity;

import org.jspecify.annotations.NullMarked;
