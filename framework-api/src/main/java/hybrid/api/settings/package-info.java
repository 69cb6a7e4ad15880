/** How an option describes itself, and the types that its settings can have. */
@NullMarked
package hybrid.api.settings;

import org.jspecify.annotations.NullMarked;
