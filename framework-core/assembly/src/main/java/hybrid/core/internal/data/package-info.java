/** Cuts data to one model's years and ages, and says what that left out or filled. */
@NullMarked
package hybrid.core.internal.data;

import org.jspecify.annotations.NullMarked;
