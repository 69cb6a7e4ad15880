@NullMarked
package hybrid.benchmark;

import org.jspecify.annotations.NullMarked;
