@NullMarked
package hybrid.api.testing;

import org.jspecify.annotations.NullMarked;
