/** The population models, and the estimator that needs none. */
@NullMarked
package hybrid.plugins.population;

import org.jspecify.annotations.NullMarked;
