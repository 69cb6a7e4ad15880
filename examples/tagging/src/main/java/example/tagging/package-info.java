@NullMarked
package example.tagging;

import org.jspecify.annotations.NullMarked;
