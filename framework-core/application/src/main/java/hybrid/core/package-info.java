@NullMarked
package hybrid.core;

import org.jspecify.annotations.NullMarked;
