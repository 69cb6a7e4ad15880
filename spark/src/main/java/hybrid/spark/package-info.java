@NullMarked
package hybrid.spark;

import org.jspecify.annotations.NullMarked;
