@NullMarked
package hybrid.core.internal.authoring;

import org.jspecify.annotations.NullMarked;
