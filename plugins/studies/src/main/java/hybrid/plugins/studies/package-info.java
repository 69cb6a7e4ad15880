@NullMarked
package hybrid.plugins.studies;

import org.jspecify.annotations.NullMarked;
