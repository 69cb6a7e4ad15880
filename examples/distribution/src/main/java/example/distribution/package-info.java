@NullMarked
package example.distribution;

import org.jspecify.annotations.NullMarked;
