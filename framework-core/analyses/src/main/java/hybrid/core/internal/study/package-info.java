@NullMarked
package hybrid.core.internal.study;

import org.jspecify.annotations.NullMarked;
