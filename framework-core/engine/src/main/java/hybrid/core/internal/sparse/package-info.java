/** The LDL' factorisation of sparse symmetric matrices whose pattern is analysed once. */
@NullMarked
package hybrid.core.internal.sparse;

import org.jspecify.annotations.NullMarked;
