/**
 * The nodes behind expressions, shared with the engine. Not for plugins: it may change at any time.
 */
@NullMarked
package hybrid.api.internal;

import org.jspecify.annotations.NullMarked;
