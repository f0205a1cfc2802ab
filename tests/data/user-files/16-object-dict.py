graph = {
    "Mara": ["Ivo", "Lena", "Otto", "Rui", "Suki"],
    "Ivo": ["Mara", "Lena", "Otto", "Rui", "Suki"],
    "Lena": ["Mara", "Ivo", "Pia", "Rui"],
    "Otto": ["Mara", "Ivo", "Teo"],
    "Pia": ["Lena", "Suki"],
    "Rui": ["Mara", "Ivo", "Lena"],
    "Suki": ["Mara", "Ivo", "Pia"],
    "Teo": ["Otto"],
}
