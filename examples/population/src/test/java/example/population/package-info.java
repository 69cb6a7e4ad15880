@NullMarked
package example.population;

import org.jspecify.annotations.NullMarked;
