@NullMarked
package hybrid.plugins.starters;

import org.jspecify.annotations.NullMarked;
