/** Management strategy evaluation: procedures in a closed loop with operating models. */
@NullMarked
package hybrid.core.internal.loop;

import org.jspecify.annotations.NullMarked;
