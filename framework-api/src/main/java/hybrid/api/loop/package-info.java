/** Management procedures, and what a closed loop shows them. */
@NullMarked
package hybrid.api.loop;

import org.jspecify.annotations.NullMarked;
