@NullMarked
package hybrid.api.study;

import org.jspecify.annotations.NullMarked;
