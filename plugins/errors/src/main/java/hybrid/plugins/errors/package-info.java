/** How values at age lie about their predictions. */
@NullMarked
package hybrid.plugins.errors;

import org.jspecify.annotations.NullMarked;
