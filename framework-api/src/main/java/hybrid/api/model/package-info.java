/** What a plugin uses to declare its part of a model, and what it sees of the rest. */
@NullMarked
package hybrid.api.model;

import org.jspecify.annotations.NullMarked;
