/**
 * The extension points. An option implements one, and is marked {@code @Extension} and
 * {@code @Option}.
 */
@NullMarked
package hybrid.api.slots;

import org.jspecify.annotations.NullMarked;
